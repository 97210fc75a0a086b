import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { extract } from 'tar';
import { parse } from 'yaml';
import { expect, test } from '../support/app';

test('electron-builder.yml holds to the schema of the electron-builder that `npm run dist` takes', async ({
  folder,
}) => {
  const [, major] = /electron-builder@(\d+)/.exec(JSON.parse(fs.readFileSync('package.json', 'utf8')).scripts.dist);
  const file = execSync(`npm pack --silent --prefer-offline app-builder-lib@${major}`, {
    cwd: folder,
    encoding: 'utf8',
  }).trim();
  await extract({ file: path.join(folder, file), cwd: folder }, ['package/scheme.json']);
  const schema = JSON.parse(fs.readFileSync(path.join(folder, 'package/scheme.json'), 'utf8'));
  // One of its keywords is for options that are functions, and plain JSON Schema would let anything pass for those.
  const validate = new Ajv({ strict: false })
    .addKeyword({ keyword: 'typeof', validate: (type, value) => typeof value === type })
    .compile(schema);
  const config = parse(fs.readFileSync('electron-builder.yml', 'utf8'));
  expect(validate(config) || validate.errors).toBe(true);
  expect(validate({ ...config, electronFuses: { ...config.electronFuses, runAsNodes: false } })).toBe(false);
  expect(fs.existsSync(config.icon)).toBe(true);
});
