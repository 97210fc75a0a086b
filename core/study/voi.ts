/** A DICOM window, in the series' own units (PS3.3 C.11.2). */
export interface VoiWindow {
  center: number;
  width: number;
  function: 'LINEAR' | 'LINEAR_EXACT' | 'SIGMOID';
  name: string;
}

/** A VOI LUT: greys from 0 to 1 for the values `first`, `first` + 1, … */
export interface VoiTable {
  first: number;
  greys: number[];
  name: string;
}
