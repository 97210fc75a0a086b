import path from 'node:path';
import { z } from 'zod';
import type { NodeList } from '@core/api/pacs';
import { InputError } from '@core/errors';
import { nodeSchema, secretSchema, sharesLogin, type PacsNode } from '@core/pacs/node';
import { SerialQueue } from '@core/serial-queue';
import { readIfPresent, writePrivateFile } from '@main/store/private-file';

const VERSION = 1;

const entriesSchema = z.object({ nodes: z.array(z.object({ node: nodeSchema, secret: secretSchema })) });

/** A node with its password or token, which is empty where it needs none. */
export interface NodeEntry {
  node: PacsNode;
  secret: string;
}

function entryNamed(entries: NodeEntry[], name: string): NodeEntry {
  const entry = entries.find(({ node }) => node.name === name);
  if (!entry) throw new InputError(`There is no node named ${name}.`);
  return entry;
}

/** The nodes that the user has entered. A file that is damaged, or from a newer release, is never overwritten. */
export class NodesFile {
  private readonly file: string;
  private readonly queue = new SerialQueue();

  constructor(folder: string) {
    this.file = path.join(folder, 'pacs-nodes.json');
  }

  async list(): Promise<NodeList> {
    try {
      return { nodes: (await this.read()).map(({ node }) => node) };
    } catch (error) {
      if (error instanceof InputError) return { nodes: [], problem: error.message };
      throw error;
    }
  }

  async get(name: string): Promise<NodeEntry> {
    return entryNamed(await this.read(), name);
  }

  save(node: PacsNode, secret: string, replaces?: string): Promise<NodeList> {
    return this.change((entries) => {
      const old = replaces === undefined ? undefined : entryNamed(entries, replaces);
      if (entries.some((entry) => entry !== old && entry.node.name === node.name))
        throw new InputError(`There is a node named ${node.name} already.`);
      const kept = node.login === 'none' ? '' : secret || (old && sharesLogin(old.node, node) ? old.secret : '');
      if (node.login !== 'none' && !kept) throw new InputError(`Enter the ${node.login} for this address.`);
      if (node.login === 'token' && !/^[!-~]+$/.test(kept))
        throw new InputError('A token has ASCII characters only, and no spaces.');
      const entry = { node, secret: kept };
      return old ? entries.with(entries.indexOf(old), entry) : [...entries, entry];
    });
  }

  remove(name: string): Promise<NodeList> {
    return this.change((entries) => entries.toSpliced(entries.indexOf(entryNamed(entries, name)), 1));
  }

  private async read(): Promise<NodeEntry[]> {
    let cause = 'was written by a newer Halftone';
    try {
      const text = await readIfPresent(this.file);
      if (text === null) return [];
      const stored: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
      if (z.object({ version: z.int() }).parse(stored).version <= VERSION) return entriesSchema.parse(stored).nodes;
    } catch {
      // A parser's message would quote the file, and so perhaps a password.
      cause = 'is damaged or cannot be read';
    }
    throw new InputError(`${this.file} ${cause}. It is left as it is, and no node can be used or changed.`);
  }

  /** Reads the file again first, so that another window's changes stay. */
  private change(change: (entries: NodeEntry[]) => NodeEntry[]): Promise<NodeList> {
    return this.queue.run(async () => {
      const nodes = change(await this.read());
      await writePrivateFile(this.file, JSON.stringify({ version: VERSION, nodes }, null, 2));
      return { nodes: nodes.map(({ node }) => node) };
    });
  }
}
