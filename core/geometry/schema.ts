import { z } from 'zod';

export const vec3Schema = z.tuple([z.number(), z.number(), z.number()]).readonly();

export const cameraSchema = z.object({
  center: vec3Schema,
  right: vec3Schema,
  up: vec3Schema,
  fov: z.number().positive(),
  eyeDistance: z.number().positive().optional(),
});

const side = z.int().min(1).max(65535);
export const gridSchema = z.object({
  dimensions: z.tuple([side, side, side]).readonly(),
  origin: vec3Schema,
  axes: z.tuple([vec3Schema, vec3Schema, vec3Schema]).readonly(),
});

const pixels = z.int().min(1).max(16384);
export const sizeSchema = z.object({ width: pixels, height: pixels });

export const rigidSchema = z.object({
  rotation: z.tuple([vec3Schema, vec3Schema, vec3Schema]).readonly(),
  translation: vec3Schema,
});
