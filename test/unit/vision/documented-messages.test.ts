import { expect, test } from 'vitest';
import { VisionHost } from '../../../src/engine/vision-host';
import { Workspace } from '../../../src/engine/workspace';

/** The messages that Vision's own pages on the language name, by an object that must answer them. */
const MESSAGES = {
  '^global': `Object String Number List IndexedList TimeSeries Dictionary Collection SequencedCollection Function
    EnumeratedFunction Ordinal Boolean Block Entity Classification RangeClassification Currency Universe Named
    CoreWorkspace super displayMessages newLine TRUE FALSE NA`,
  Object: `, = == != !== asList asSelf asString code createInstance createInstance: createSubclass: define: define:toBe:
    defineFixedProperty: defineFixedProperty:withDefault: defineMethod: do: send: extendBy: new newAs: clusterNew
    instanceList masterList initializeLocalAttributes isBlock isNumber isNA isntNA isDefault isntDefault print print:
    printNL printNL: whatAmI showMessages displayMessages showInheritance`,
  '"text"': `count drop: take: concat: at: contains: center: centerNL: fill: pad: stripChar: stripBoundingBlanks
    stripLeadingBlanks stripTrailingBlanks asQuotedString capitalize lowercase reverse toLower toUpper at:put:
    translate:to: asFileContents asRecords asCSVRecords asOpenVisionChannel asLines asWords breakOn: cbreakOn: asCells
    asCellsOn: substituteOutputOf: appendOutputOf: filterOutputOf: asCurrency asInteger asNumber convertToNumber toList
    evaluate evaluateIn: asBlock asBlockIn: < <= > >= between:and: inRange: inSet: notBetween:and: max: min: from:to:
    from:for: from: to: isBlank isBlankFor: containsSubstring: findPatternExtent: findSubstringExtent:
    findPatternOrigin: findSubstringOrigin: findPatternSuffix: findSubstringSuffix: startingPositionOf:
    startingPositionsOf: prefixNotSpannedBy: prefixSpannedBy:`,
  '3': '+ - * / < <= > >= asDate evaluate: sequence sequence0 yearEnds',
  TRUE: '&& || not ifTrue: ifFalse: ifTrue:ifFalse:',
  '[ 1 ]': 'value asUndelimitedString',
  '^today': 'evaluate:',
  'TimeSeries new': 'asOf: asOf:put: lag: displayAll',
  'Dictionary new': 'at: at:put: uniformAt:',
  '3 sequence': `count do: basicDo: send: basicSend: extendBy: basicExtend: collect: numberElements linkElements select:
    sortUp: sortDown: sortUpBy:then: sortDownBy:then: rankUp: rankDown: rankDown:usingCollector: rankUp:usingCollector:
    groupedBy: groupedByString: groupedBy:in: groupedBy:intersect: groupedBy:union: groupedBy:usingCutoffs:
    groupedByCriteria: groupPrintUsing: mgroupedBy: average average: average:withWeights: compound compound:
    correlate:with: gMean gMean: harmonicMean harmonicMean: harmonicMean:withWeights: max max: median median: min min:
    mode mode: product product: rankCorrelate:with: regress: stdDev stdDev: total total: decileUp: decileDown:
    quintileUp: quintileDown: percentileUp: percentileDown: tileUp:tiles: tileDown:tiles: decileUp:using:
    decileDown:using: quintileUp:using: quintileDown:using: percentileUp:using: percentileDown:using:
    tileUp:using:tiles: tileDown:using:tiles: runningTotal: runningAverage: normalize: weightedDecile: weightedQuintile:
    isEquivalentTo: union: union:using: intersect: intersect:using: exclude: exclude:using: difference: all: any:
    excludesElement: includesElement: append: appendListElementsFrom: at:put: at: at0: uniformAt: uniformAt0: + - * /`,
  Entity: `name shortName sortCode numericCode setNameTo: setShortNameTo: setSortCodeTo: setNumericCodeTo: displayInfo
    profile addAlias: deleteAlias: aliases named createInitializationListFrom: updateInitializationListWith:`,
  Classification: 'parent isParent displayHierarchy',
  RangeClassification: 'lowerBound upperBound getClassificationFor:',
};

const session = await new Workspace().part(VisionHost).session();

test.each(Object.entries(MESSAGES))('%s answers every documented message', (expression, selectors) => {
  const receiver = session.perform({}, () => session.evaluate(expression));
  expect(selectors.split(/\s+/).filter((selector) => !session.respondsTo(receiver, selector))).toEqual([]);
  expect(session.respondsTo(receiver, 'noSuchMessage')).toBe(false);
});
