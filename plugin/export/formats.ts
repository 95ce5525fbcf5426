/** The outputs besides report.json. */
export const FORMATS = ["ifc", "csv", "xlsx", "pdf", "bvbs", "bcf", "calc", "dxf"] as const;

export type Format = (typeof FORMATS)[number];

/** Those that refer to a model. */
export const MODEL_FORMATS: readonly Format[] = ["ifc", "bcf"];
