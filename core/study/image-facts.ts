/** What a file states about one image. What it leaves out is absent. */
export interface ImageFacts {
  /** The file's Instance Number. */
  instance?: number;
  /** In a file of several frames; from 1. */
  frame?: number;
  /** Millimetres. It need not be the distance between slices. */
  thickness?: number;
  kilovolts?: number;
  /** Milliseconds, as are the echo and inversion times. */
  repetitionTime?: number;
  echoTime?: number;
  inversionTime?: number;
  /** `R`, `L`, or `B` for both. */
  laterality?: string;
  /** Such as `PA` or `MLO`. */
  viewName?: string;
  /** Of an image that has no position: the letters for its right and bottom edges. */
  edgeLetters?: readonly [string, string];
}

/** The facts of a series' images. Each is in `shared` or in `varying`, where it is listed by `imageNumber`. */
export interface SeriesImages {
  shared: ImageFacts;
  varying: { [Name in keyof ImageFacts]?: (ImageFacts[Name] | null)[] };
}

export function packImageFacts(images: readonly ImageFacts[]): SeriesImages {
  const [shared, varying]: Record<string, unknown>[] = [{}, {}];
  for (const name of new Set(images.flatMap((facts) => Object.keys(facts) as (keyof ImageFacts)[]))) {
    const values = images.map((facts) => facts[name] ?? null);
    if (values.some((value) => String(value) !== String(values[0]))) varying[name] = values;
    else if (values[0] !== null) shared[name] = values[0];
  }
  return { shared, varying };
}

/** Of one image, by its `imageNumber`. With null: what holds for all of them. */
export function imageFacts({ images }: { images?: SeriesImages }, image: number | null): ImageFacts {
  if (!images || image === null) return images?.shared ?? {};
  const own = Object.entries(images.varying).map(([name, values]) => [name, values[image] ?? undefined] as const);
  return { ...images.shared, ...Object.fromEntries(own) };
}

/** What holds for all slices of one time point, such as its echo time. */
export function timePointFacts(
  { images, timepoints }: { images?: SeriesImages; timepoints: number },
  time: number,
): ImageFacts {
  const agreed = Object.entries(images?.varying ?? {})
    .filter(([, values]) => values.every((value, image) => image % timepoints !== time || value === values[time]))
    .map(([name, values]) => [name, values[time] ?? undefined] as const);
  return { ...images?.shared, ...Object.fromEntries(agreed) };
}
