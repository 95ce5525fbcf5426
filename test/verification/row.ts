export interface Row {
  where: string;
  quantity: string;
  printed: number;
  /** The value that follows from the source's own formula or from EC2, where the printed one does not. */
  right?: number;
  why?: string;
  unit: string;
  computed: () => number;
  /** In the row's unit. The default is 1 %, since the sources round their inputs. */
  within?: number;
}

export interface Source {
  source: string;
  rows: Row[];
}

export const expectedOf = (row: Row) => row.right ?? row.printed;

export const toleranceOf = (row: Row) => row.within ?? Math.abs(expectedOf(row)) * 0.01 + 1e-9;

type Figure = [quantity: string, printed: number, unit: string, computed: () => number];

export const rows = (where: string, figures: Figure[], why?: string, share = 0.005): Row[] =>
  figures.map(([quantity, printed, unit, computed]) => ({
    where,
    quantity,
    printed,
    unit,
    computed,
    why,
    within: Math.abs(printed) * share,
  }));
