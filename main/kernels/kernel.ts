/**
 * Binds a compiled kernel to a volume's memory. Kernels are imported as `./assembly/NAME.ts?kernel`. They share that
 * memory with other kernels and threads, so they use locals and globals only: no heap, strings or static arrays.
 */
export function defineKernel<Exports>(bytes: Uint8Array<ArrayBuffer>): (memory: WebAssembly.Memory) => Exports {
  let module: WebAssembly.Module | undefined;
  return (memory) => {
    module ??= new WebAssembly.Module(bytes);
    return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
  };
}

/** Working memory for a kernel that does not run on a volume's own. */
export function kernelMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / 65536);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}
