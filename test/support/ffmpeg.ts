import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const run = (program, ...args) => execFileSync(program, ['-v', 'error', ...args], { maxBuffer: 1 << 29 });

/** A downloaded film as ffprobe and ffmpeg read it. Its frames are RGBA bytes, whose `at` gives a pixel's red. */
export function readFilm({ name, bytes }, folder) {
  const file = path.join(folder, `film${path.extname(name)}`);
  fs.writeFileSync(file, bytes);
  const { streams, format } = JSON.parse(run('ffprobe', '-show_streams', '-show_format', '-of', 'json', file));
  const { width, height, r_frame_rate } = streams[0];
  const all = run('ffmpeg', '-i', file, '-fps_mode', 'passthrough', '-f', 'rawvideo', '-pix_fmt', 'rgba', '-');
  const length = 4 * width * height;
  const frames = Array.from({ length: all.length / length }, (_, n) => {
    const frame = all.subarray(n * length, (n + 1) * length);
    return { width, height, bytes: frame, at: (x, y) => frame[4 * (Math.floor(y) * width + Math.floor(x))] };
  });
  const [pictures, seconds] = r_frame_rate.split('/');
  return { streams, format, frames, rate: pictures / seconds };
}
