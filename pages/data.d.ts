// What Recording, Timeline, Picture and FrameLog write into the page of a run.

interface RunData {
  /** What was run, for the foot of a saved chart. */
  source: string;
  marks: { step: number; text: string }[];
  /** The steps with disturbances that came too late for a mark. */
  unmarked: number;
  firstFault: number | null;
  loopStart: number | null;
  timeline: { steps: number[]; series: Series[]; rules: { name: string; moves: number[]; recovery: number[] }[] };
  picture: Picture | null;
  pictureLimits: number[];
}

interface Series {
  /** The fact of a frame whose nodes this counts. */
  fact: "root" | "frozen" | "conflict" | "enabled";
  values: number[];
  lows: number[];
  highs: number[];
}

interface Picture {
  nodes: { label: string; id: string; x: number; y: number }[];
  edges: [number, number][];
  lattice: boolean;
  fields: string[];
  outputs: string[];
  facts: string[];
  colorField: string | null;
  /** The field or output to colour by at first. */
  firstPaint: number;
  elects: boolean;
  hasParents: boolean;
  pointerName: string;
  /** Fields that the arrows can show instead. They hold labels. */
  otherPointers: string[];
  frameLog: {
    texts: string[];
    frames: { step: number; legitimate: boolean; changes: number[] }[];
  };
  reasons: { texts: string[]; rows: number[][]; tables: number[][] };
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

type Part = d3.Selection<any, any, any, any>;
type Scale = d3.ScaleContinuousNumeric<number, number>;
