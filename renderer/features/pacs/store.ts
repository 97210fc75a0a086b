import { create } from 'zustand';
import { listNodes, type NodeList } from '@core/api/pacs';
import type { PacsNode } from '@core/pacs/node';
import { querySchema, type Query, type SearchResult } from '@core/pacs/query';
import { call } from '@renderer/api';
import { showDialog } from '@renderer/state/app';

interface PacsState extends NodeList {
  /** The name of the node that both dialogs show. */
  chosen: string;
  query: Query;
  /** With the node that gave it. It is kept while the window is open, and never saved. */
  found: (SearchResult & { node: PacsNode }) | null;
  /** The transfers that are running or have stopped short, by `transferKey`. */
  transfers: Partial<Record<string, 'running' | 'partial'>>;
}

export const usePacs = create<PacsState>(() => ({
  nodes: [],
  chosen: '',
  query: querySchema.parse({}),
  found: null,
  transfers: {},
}));

export const useChosenNode = (): PacsNode | undefined =>
  usePacs(({ nodes, chosen }) => nodes.find(({ name }) => name === chosen));

export function setNodes({ nodes, problem }: NodeList, wanted = usePacs.getState().chosen): void {
  const chosen = (nodes.find(({ name }) => name === wanted) ?? nodes.at(0))?.name ?? '';
  usePacs.setState({ nodes, problem, chosen });
}

/** Reads the nodes first, which the command line may have changed. */
export async function showPacsDialog(name: string): Promise<void> {
  setNodes(await call(listNodes, null));
  showDialog(name);
}
