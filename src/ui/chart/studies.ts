import type { IndicatorStudy } from '../../engine/charts/service';
import { INDICATORS } from '../../quotes/indicators/catalogue';

export type PriceStyle = 'candles' | 'bars' | 'line';

/** What is plotted beside the prices: an indicator, or any Vision expression. */
export type Study = IndicatorStudy | { expression: string };

export function studyTitle(study: Study): string {
  if ('expression' in study) return study.expression;
  return [INDICATORS[study.indicator].shortName, ...study.parameters, study.benchmark ?? ''].join(' ').trim();
}

export function isStudy(stored: unknown): stored is Study {
  const { expression, indicator, parameters } = Object(stored) as Record<string, unknown>;
  if (expression !== undefined) return typeof expression === 'string';
  return typeof indicator === 'string' && Object.hasOwn(INDICATORS, indicator) && Array.isArray(parameters);
}
