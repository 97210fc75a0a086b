import { z } from 'zod';
import { nodeSchema, secretSchema, type PacsNode } from '../pacs/node';
import { querySchema, type SearchResult } from '../pacs/query';
import type { Retrieval, Sending } from '../pacs/transfer';
import { resultSchema } from '../results/result';
import { defineCall } from './call';

/** `problem` says why the stored nodes could not be used. No reply holds a password or a token. */
export interface NodeList {
  nodes: PacsNode[];
  problem?: string;
}

export const listNodes = defineCall<NodeList>()('pacs/nodes', z.null());

/** With an empty `secret`, that of the node named in `replaces` stays, if the address and the user do too. */
export const saveNode = defineCall<NodeList>()(
  'pacs/save-node',
  z.object({ node: nodeSchema, secret: secretSchema, replaces: z.string().optional() }),
);

export const removeNode = defineCall<NodeList>()('pacs/remove-node', z.object({ name: z.string() }));

// These calls name the node as the page shows it, and fail if another window has since given that name a new address.

export const echoNode = defineCall<null>()('pacs/echo', z.object({ node: nodeSchema }), { job: true });

export const searchNode = defineCall<SearchResult>()(
  'pacs/search',
  z.object({ node: nodeSchema, query: querySchema }),
  { job: true },
);

/** Into the library's copies. The patient is the one whom the search has listed. */
export const retrieveStudy = defineCall<Retrieval>()(
  'pacs/retrieve',
  z.object({
    node: nodeSchema,
    study: z.object({ studyUid: z.string(), patientId: z.string(), patientName: z.string() }),
  }),
  { job: true },
);

export interface Preview {
  files: number;
  modalities: string[];
  warnings: string[];
}

/** What `sendStudy` would send. It makes no connection. */
export const previewSending = defineCall<Preview>()('pacs/preview', z.object({ studyId: z.string() }));

/** Any `results` follow the study as a new structured report. */
export const sendStudy = defineCall<Sending>()(
  'pacs/send',
  z.object({ node: nodeSchema, studyId: z.string(), results: z.array(resultSchema) }),
  {
    job: true,
  },
);
