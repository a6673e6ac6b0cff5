/** By node type: what a person would own. It fits two lines of the palette. */
const PRODUCTS: Record<string, string | undefined> = {
  'vfd-customer-display': 'till display',
  'vfd-futaba': 'Futaba module',
  'vfd-pt6302': 'PT6302 module',
  'vfd-pt6311': 'DVD panel PT6311',
  'vfd-pt6312': 'DVD panel PT6312',
  'vfd-pt6315': 'DVD panel PT6315',
  'vfd-msm9005': 'LCD chip MSM9005',
};

export function paletteLabelOf(type: string, chipName: string): string {
  return PRODUCTS[type] ?? `bare chip ${chipName}`;
}
