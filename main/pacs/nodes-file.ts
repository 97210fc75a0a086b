import path from 'node:path';
import { z } from 'zod';
import type { NodeList } from '@core/api/pacs';
import { InputError } from '@core/errors';
import { nodeSchema, secretSchema, sharesLogin, type PacsNode } from '@core/pacs/node';
import { VersionedFile } from '@main/store/versioned-file';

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

/** The nodes that the user has entered. */
export class NodesFile {
  private readonly file: VersionedFile<{ nodes: NodeEntry[] }>;

  constructor(folder: string) {
    this.file = new VersionedFile(path.join(folder, 'pacs-nodes.json'), {
      version: 1,
      empty: { nodes: [] },
      parse: (stored) => entriesSchema.parse(stored),
      consequence: 'no node can be used or changed',
    });
  }

  async list(): Promise<NodeList> {
    const { value, problem } = await this.file.load();
    return { nodes: value.nodes.map(({ node }) => node), problem };
  }

  async get(name: string): Promise<NodeEntry> {
    return entryNamed((await this.file.value()).nodes, name);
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

  private async change(change: (entries: NodeEntry[]) => NodeEntry[]): Promise<NodeList> {
    const { nodes } = await this.file.change(({ nodes }) => ({ nodes: change(nodes) }));
    return { nodes: nodes.map(({ node }) => node) };
  }
}
