import type { App } from './app';

/** The Reports tab as a user drives it. */
export function reportsIn(app: App) {
  const { page, view } = app;
  const grid = view.getByRole('grid', { name: 'Report' });
  const pick = async (button, label: string) => {
    await (typeof button === 'string' ? app.button(button) : button).click();
    await page
      .getByRole('option')
      .filter({ has: page.getByText(label, { exact: true }) })
      .first()
      .click();
  };
  return {
    grid,
    pick,
    footer: view.getByRole('status').filter({ hasText: /rows?\./ }),
    open: (title: string) =>
      view
        .getByRole('button', { name: new RegExp(`^${title}`) })
        .first()
        .click(),
    setDate: (date: string) => view.getByRole('textbox', { name: 'As of' }).fill(date),
    exported: async (format: string) => (await app.download(() => app.chooseFromMenu('Export report', format))).text,

    async addTyped(button: string, expression: string) {
      await app.button(button).click();
      await page.getByRole('combobox', { name: 'Search, or type an expression' }).fill(expression);
      await page.getByRole('option', { name: /^As typed/ }).click();
    },

    /** The texts of the rows in view, from the top. */
    rows: () =>
      grid.locator('[role=row][row-index]').evaluateAll((rows) => {
        const inOrder = (elements, attribute) =>
          [...elements].sort((a, b) => a.getAttribute(attribute) - b.getAttribute(attribute));
        const cellsOf = (row) => inOrder(row.querySelectorAll('[role=gridcell]'), 'aria-colindex');
        return inOrder(rows, 'aria-rowindex').map((row) => cellsOf(row).map((cell) => cell.textContent));
      }),
  };
}
