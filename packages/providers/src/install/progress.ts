export interface InstallProgress {
  label: string;
  /** From 0 to 1. Absent when the step's length is unknown. */
  fraction?: number;
}

export interface InstallOptions {
  onProgress?: (progress: InstallProgress) => void;
  signal?: AbortSignal;
}
