import type { Output } from '../../runtime/output';
import { type Value, VDate, VInteger, VString } from '../../runtime/values';
import { fieldWidth, printDateField, printNumberField, printTextField } from './fields';
import { decimalsOf } from './formats';

/** `instanceof` would walk the whole chain of prototypes to say no. */
export function isJust<Kind extends Value>(type: { prototype: Kind }, value: Value): value is Kind {
  return (value?.constructor as unknown) === type;
}

/** The argument of `print:` or `printWithCommas:`, taken apart once. */
export class CellFormat {
  private readonly width: number;
  private readonly decimals: number;
  private readonly hasCommas: boolean;

  private constructor(format: Value, hasCommas: boolean) {
    this.width = fieldWidth(format);
    this.decimals = decimalsOf(format);
    this.hasCommas = hasCommas;
  }

  /** Undefined for any other message. */
  static of(selector: string, format: Value): CellFormat | undefined {
    const hasCommas = selector === 'printWithCommas:';
    return hasCommas || selector === 'print:' ? new CellFormat(format, hasCommas) : undefined;
  }

  /** Answers false, having printed nothing, for a cell that is out of the ordinary. */
  print(output: Output, cell: Value): boolean {
    const { width, hasCommas } = this;
    if (typeof cell === 'number') return printNumberField(output, cell, width, this.decimals, hasCommas);
    if (isJust(VInteger, cell)) return printNumberField(output, cell.value, width, 0, hasCommas);
    if (hasCommas) return false;
    if (isJust(VString, cell)) return printTextField(output, cell.text, width);
    return isJust(VDate, cell) && printDateField(output, cell.date, width);
  }
}
