// Nodes on 127.0.0.1 that answer as a test tells them to.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import dcmjs from 'dcmjs';
import { onTestFinished } from 'vitest';
import { Channel } from '@main/pacs/dimse/channel';
import { encodeDataset, EXPLICIT } from './dicom-encode';

export async function listen(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}

export const mockWeb = (answer) =>
  listen(http.createServer((request, response) => answer(new URL(request.url, 'http://mock'), response, request)));

/** Rows of text by keyword, as DICOM JSON. */
export function sendRows(response, rows, headers) {
  const element = ([keyword, value]) => {
    const { tag, vr } = dcmjs.data.DicomMetaDictionary.nameMap[keyword];
    return [tag.replace(/\W/g, ''), { vr, Value: [vr === 'PN' ? { Alphabetic: value } : value] }];
  };
  response.writeHead(rows.length > 0 ? 200 : 204, { 'Content-Type': 'application/dicom+json', ...headers });
  response.end(JSON.stringify(rows.map((row) => Object.fromEntries(Object.entries(row).map(element)))));
}

export function sendFiles(response, files, { ending = '--edge--\r\n' } = {}) {
  response.writeHead(200, { 'Content-Type': 'multipart/related; type="application/dicom"; boundary=edge' });
  const head = '--edge\r\nContent-Type: application/dicom\r\nContent-Location: ../../outside.dcm\r\n\r\n';
  response.end(
    Buffer.concat([...files.flatMap((file) => [head, file, '\r\n']), ending].map((part) => Buffer.from(part))),
  );
}

/** It takes explicit little endian for the SOP classes that it `accepts`. `answer` is given each request. */
export async function mockDimse(answer, accepts = () => true) {
  const associations = [];
  const port = await listen(
    net.createServer({ noDelay: true }, (socket) => {
      let association;
      const channel = new Channel(socket, 30, ({ contextId, command, body }) => {
        const { AffectedSOPClassUID, CommandField, MessageID } = command;
        if (CommandField & 0x8000) return;
        const response = {
          AffectedSOPClassUID,
          CommandField: CommandField | 0x8000,
          MessageIDBeingRespondedTo: MessageID,
        };
        answer({
          service: { 0x01: 'store', 0x10: 'get', 0x20: 'find', 0x30: 'echo' }[CommandField],
          level: /STUDY|SERIES|IMAGE/.exec(body.toString('latin1'))?.[0],
          body,
          abort: () => channel.sendAbort(),
          reply: (Status, tags) =>
            channel.sendMessage(contextId, { ...response, Status }, tags && encodeDataset(tags), 4096),
          give(sopClass, AffectedSOPInstanceUID, bytes) {
            const id = association.findPresentationContextByAbstractSyntaxAndTransferSyntax(sopClass, EXPLICIT);
            const store = { CommandField: 1, MessageID: 9, AffectedSOPClassUID: sopClass, AffectedSOPInstanceUID };
            channel.sendMessage(id, store, bytes, 4096);
          },
        });
      });
      channel.associationReleaseRequested = () => channel.sendAssociationReleaseResponse();
      channel.associationRequested = (requested) => {
        associations.push((association = requested));
        for (const { context } of requested.getPresentationContexts()) {
          if (accepts(context.getAbstractSyntaxUid()) && context.hasTransferSyntaxUid(EXPLICIT))
            context.setResult(0, EXPLICIT);
          else context.setResult(3);
        }
        channel.sendAssociationAccept();
      };
    }),
  );
  return { port, associations };
}
