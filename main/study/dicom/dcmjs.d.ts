/** The part of dcmjs that Halftone uses. */
declare module 'dcmjs' {
  interface DictionaryEntry {
    /** Such as `(0010,0010)`. */
    tag: string;
    vr: string;
    name: string;
  }

  interface ReadStream {
    decoder: unknown;
  }

  type ElementMap = Record<string, unknown>;

  const dcmjs: {
    log: { setLevel(level: 'silent'): void; getLogger(name: string): { setLevel(level: 'silent'): void } };
    data: {
      ReadBufferStream: new (buffer: ArrayBufferLike, options: { decoder?: unknown }) => ReadStream;
      DicomMessage: {
        _read(stream: ReadStream, syntax: string, options: { ignoreErrors: boolean }): ElementMap;
        _readTag(
          stream: ReadStream,
          syntax: string,
          options: { forceStoreRaw: boolean; pixelRepresentation: number },
        ): { vr: { type: string }; values: unknown; rawValues: unknown };
      };
      DicomMetaDictionary: {
        nameMap: Record<string, DictionaryEntry | undefined>;
        dictionary: Record<string, DictionaryEntry | undefined>;
        denaturalizeDataset(dataset: Record<string, unknown>): ElementMap;
      };
      DicomDict: new (meta: ElementMap) => {
        dict: ElementMap;
        write(options: { allowInvalidVRLength: boolean }): ArrayBuffer;
      };
    };
  };
  export default dcmjs;
}
