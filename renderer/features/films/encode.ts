// Loaded when it is first needed, as it brings the container library.
import {
  BufferTarget,
  canEncodeVideo,
  Mp4OutputFormat,
  Output,
  Quality,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { toYuv420, YUV_COLOUR_SPACE } from '@core/film/yuv';
import type { Size } from '@core/geometry/camera';

export type Container = 'mp4' | 'webm';

/** What ordinary players open in each, the better first. The quantizers keep a CT's noise, each on its codec's scale. */
const CODECS: Record<Container, { codec: VideoCodec; quantizer?: number }[]> = {
  mp4: [{ codec: 'avc', quantizer: 16 }],
  webm: [{ codec: 'vp9', quantizer: 14 }, { codec: 'vp8' }],
};

/** For an encoder that takes no quantizer. Slices differ far more from one another than a camera's pictures do. */
const BITS_PER_PIXEL = 1;
const MOST_BITS_PER_SECOND = 50e6;

export interface Encoding {
  container: Container;
  codec: VideoCodec;
  quality: Quality;
  /** Pictures a second. */
  rate: number;
}

/** Null where this browser cannot write such a film. */
export async function encodingFor(container: Container, size: Size, rate: number): Promise<Encoding | null> {
  const bitrate = Math.round(Math.min(MOST_BITS_PER_SECOND, BITS_PER_PIXEL * size.width * size.height * rate));
  for (const { codec, quantizer } of CODECS[container]) {
    const quality = new Quality({ bitrate, quantizer });
    if (await canEncodeVideo(codec, { ...size, quality, frameRate: rate })) return { container, codec, quality, rate };
  }
  return null;
}

function sampleOf(canvas: HTMLCanvasElement, index: number, rate: number): VideoSample {
  const { width, height } = canvas;
  return new VideoSample(toYuv420(canvas.getContext('2d')!.getImageData(0, 0, width, height).data, canvas), {
    ...{ format: 'I420', codedWidth: width, codedHeight: height, colorSpace: YUV_COLOUR_SPACE },
    ...{ timestamp: index / rate, duration: 1 / rate },
  });
}

/** The file holds the pictures and no tags, not even the time when it was made. */
export async function encode(
  pictures: AsyncIterable<HTMLCanvasElement>,
  { container, codec, quality, rate }: Encoding,
): Promise<Blob> {
  const format = container === 'mp4' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  let [given, encoded] = [0, 0];
  const source = new VideoSampleSource({ codec, quality, onEncodedPacket: () => encoded++ });
  output.addVideoTrack(source, { frameRate: rate });
  output.setMetadataTags({ creationTime: null });
  try {
    await output.start();
    for await (const canvas of pictures) {
      const sample = sampleOf(canvas, given++, rate);
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  // A slice that is missing could be the one with the finding.
  if (encoded < given)
    throw new Error('The video encoder left pictures out, so no film was saved. Try another format.');
  return new Blob([output.target.buffer!], { type: format.mimeType });
}
