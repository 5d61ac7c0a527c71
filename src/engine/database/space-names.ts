import { defineConstant, Dictionary, type LibraryPart, type Value, VString, wholeMessages } from '../../vision';

/** A space needs no setting up, so every capitalized name is one. */
class SpaceNames extends Dictionary {
  override has(name: string): boolean {
    return /^[A-Z]/.test(name) || super.has(name);
  }

  override get(name: string): Value {
    return super.get(name) ?? (this.has(name) ? new VString(name) : undefined);
  }
}

/** Lets programs that place objects in a space run unchanged. Here every change belongs to the space that is open. */
export const spaceNames: readonly LibraryPart[] = [
  (session) => {
    const names = new SpaceNames(session.builtInClass('Dictionary'));
    defineConstant(
      session,
      session.builtInClass('Environment'),
      'DB',
      names,
      'Names object spaces, as in Environment DB Research.',
    );
  },
  wholeMessages('Object', {
    'establishResidenceInSpaceOf:': [
      'Changes nothing: an object is saved in the space that is open when it is made.',
      (_, self) => self,
    ],
  }),
];
