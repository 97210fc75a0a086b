import { Gpu } from '@renderer/gpu/gpu';
import { HOST_SOURCE, Session } from '@renderer/process/session';
import { median, type PageInput, type PageResult } from '../support/work';

/** For each filter, `NAME gpu` is the shader alone, and `NAME transfer` also has the way from the host and back. */
export async function onGpu({ key, filters }: PageInput & { filters }): Promise<PageResult> {
  const session = await Session.begin(Gpu.create(), key, {});
  const notes = {};
  for (const filter of filters) {
    const [alone, whole] = [[], []];
    // The median of three leaves out the run that compiles.
    for (let run = 0; run < 3; run++) {
      const started = performance.now();
      const input = await session.upload(HOST_SOURCE, {});
      const uploaded = performance.now();
      const result = await session.gpu.apply(filter, input, null, {});
      alone.push(performance.now() - uploaded);
      session.cpu.free(await session.download(result, {}));
      whole.push(performance.now() - started);
      for (const volume of [input, result]) session.gpu.free(volume);
    }
    Object.assign(notes, { [`${filter.op} gpu`]: median(alone), [`${filter.op} transfer`]: median(whole) });
  }
  session.dispose();
  return { time: 1, notes };
}
