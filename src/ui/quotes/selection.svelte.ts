export interface Position {
  readonly row: number;
  /** In the security's fields. */
  readonly column: number;
}

/** A rectangle of cells, from where the user started to the cursor. */
export class CellSelection {
  anchor = $state.raw<Position>({ row: 0, column: 0 });
  cursor = $state.raw<Position>({ row: 0, column: 0 });

  readonly top = $derived(Math.min(this.anchor.row, this.cursor.row));
  readonly bottom = $derived(Math.max(this.anchor.row, this.cursor.row));
  readonly left = $derived(Math.min(this.anchor.column, this.cursor.column));
  readonly right = $derived(Math.max(this.anchor.column, this.cursor.column));
  readonly rowCount = $derived(this.bottom - this.top + 1);

  select(anchor: Position, cursor = anchor): void {
    this.anchor = anchor;
    this.cursor = cursor;
  }

  has(row: number, column: number): boolean {
    return row >= this.top && row <= this.bottom && column >= this.left && column <= this.right;
  }
}
