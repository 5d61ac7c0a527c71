/** A property of a built-in class. */
export interface PropertyDeclaration {
  /** The class of its values. A property of an entity, record, bridge or list class starts as that class's empty value. */
  readonly type: string;
  readonly description: string;
  readonly isTimeVarying: boolean;
  /** What it starts as, if it is a number or a Boolean. */
  readonly initial?: number | boolean;
  /** Feeds have no column for it, because it is worked out from other data. */
  readonly isDerived?: boolean;
  /** It is stored as `_name`, and `name` gives it adjusted in these ways. */
  readonly adjustments?: readonly Adjustment[];
}

export const ADJUSTMENTS = ['CURRENCY', 'PERSHARE', 'SHARES'] as const;

export type Adjustment = (typeof ADJUSTMENTS)[number];

export interface ClassDeclaration {
  /** Absent for a class of the language, which only gains properties. */
  readonly parent?: string;
  readonly description?: string;
  readonly properties: Readonly<Record<string, PropertyDeclaration>>;
}

export function fixed(type: string, description: string, initial?: number | boolean): PropertyDeclaration {
  return { type, description, isTimeVarying: false, initial };
}

export function varying(type: string, description: string, initial?: number): PropertyDeclaration {
  return { type, description, isTimeVarying: true, initial };
}

export function derived(declaration: PropertyDeclaration): PropertyDeclaration {
  return { ...declaration, isDerived: true };
}

export function adjusted(description: string, ...adjustments: Adjustment[]): PropertyDeclaration {
  return { ...fixed('Double', description), adjustments };
}
