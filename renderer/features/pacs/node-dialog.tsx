import { Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack } from '@mui/material';
import { useState, type SubmitEvent } from 'react';
import { removeNode, saveNode } from '@core/api/pacs';
import {
  DEFAULT_OWN_TITLE,
  DEFAULT_PORT,
  DEFAULT_TIMEOUT,
  exposureWarning,
  LOGINS,
  nodeSchema,
  problemWith,
  sharesLogin,
  usesTls,
  type PacsNode,
} from '@core/pacs/node';
import { call } from '@renderer/api';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { Field } from './field';
import { setNodes } from './store';
import { useRequest } from './use-request';

const PROTOCOLS = { dimse: 'DIMSE (classic DICOM)', web: 'DICOMweb' };

/** Both protocols' fields, as they are typed. */
function draftOf(node?: PacsNode) {
  const all = {
    ...{
      name: '',
      login: 'none' as PacsNode['login'],
      user: '',
      authorityFile: '',
      certificateFile: '',
      timeout: DEFAULT_TIMEOUT,
    },
    ...{
      protocol: 'dimse' as keyof typeof PROTOCOLS,
      url: '',
      host: '',
      port: DEFAULT_PORT,
      title: '',
      ownTitle: DEFAULT_OWN_TITLE,
      tls: false,
    },
    ...node,
    ...node?.address,
  };
  return { ...all, port: String(all.port), timeout: String(all.timeout), secret: '' };
}

type Draft = ReturnType<typeof draftOf>;

function nodeOf(draft: Draft): PacsNode {
  const { protocol, url, host, title, ownTitle, tls, name, login } = draft;
  const address: PacsNode['address'] =
    protocol === 'web'
      ? { protocol, url: url.trim() }
      : { protocol, host, port: Number(draft.port), title, ownTitle, tls };
  return {
    name,
    address,
    login,
    user: login === 'password' ? draft.user : '',
    authorityFile: usesTls(address) ? draft.authorityFile : '',
    certificateFile: usesTls(address) ? draft.certificateFile : '',
    timeout: Number(draft.timeout),
  };
}

/** Enters a node or changes one, over the dialog that needs it. */
export function NodeDialog({ old, onClose }: { old?: PacsNode; onClose(): void }) {
  const [draft, setDraft] = useState(() => draftOf(old));
  const request = useRequest();
  const node = nodeOf(draft);
  const change = (part: Partial<Draft>): void => {
    request.reset();
    setDraft({ ...draft, ...part });
  };
  const bound = (key: Exclude<keyof Draft, 'tls' | 'address'>) => ({
    value: draft[key],
    onChange: (value: string) => change({ [key]: value }),
  });
  const save = (event: SubmitEvent): void => {
    event.preventDefault();
    request.start('Saving', async () => {
      const problem = problemWith(nodeSchema, node);
      if (problem) throw new Error(problem);
      setNodes(await call(saveNode, { node, secret: draft.secret, replaces: old?.name }), node.name.trim());
      onClose();
    });
  };
  const remove = ({ name }: PacsNode): void =>
    request.start('Removing', async () => {
      setNodes(await call(removeNode, { name }));
      onClose();
    });
  const warning = (draft.protocol === 'dimse' || /^http:/i.test(draft.url.trim())) && exposureWarning(node);
  return (
    <Dialog open onClose={onClose} maxWidth="sm" slotProps={{ paper: { component: 'form', onSubmit: save } }}>
      <DialogTitle>{old ? 'Change the node' : 'Add a node'}</DialogTitle>
      <DialogContent dividers>
        <Stack spacing={1.25}>
          <Row>
            <Field label="Name" share={3} autoFocus placeholder="What you call it" {...bound('name')} />
            <Field label="Time-out (s)" inputMode="numeric" {...bound('timeout')} />
          </Row>
          <Choice
            label="Protocol"
            value={draft.protocol}
            options={PROTOCOLS}
            onChange={(protocol) => change({ protocol })}
          />
          {draft.protocol === 'web' ? (
            <Row>
              <Field label="Address" placeholder="https://pacs.example.org/dicom-web" {...bound('url')} />
            </Row>
          ) : (
            <>
              <Row>
                <Field label="Host" share={4} {...bound('host')} />
                <Field label="Port" share={1.3} inputMode="numeric" {...bound('port')} />
                <Field label="Its AE title" share={3} {...bound('title')} />
                <Field label="Halftone’s AE title" share={3} {...bound('ownTitle')} />
              </Row>
              <Toggle label="Use TLS" checked={draft.tls} onChange={(tls) => change({ tls })} />
            </>
          )}
          {usesTls(node.address) && (
            <Row>
              <Field
                label="CA file"
                placeholder="Path of a PEM file, if your hospital has one"
                {...bound('authorityFile')}
              />
              <Field
                label="Client certificate and key"
                placeholder="Path of a PEM file, if the node asks for one"
                {...bound('certificateFile')}
              />
            </Row>
          )}
          <Choice
            label="Login"
            value={draft.login}
            options={LOGINS}
            onChange={(login) => change({ login, secret: '' })}
          />
          {draft.login !== 'none' && (
            <>
              <Row>
                {draft.login === 'password' && <Field label="User name" {...bound('user')} />}
                <Field
                  label={draft.login === 'token' ? 'Token' : 'Password'}
                  type="password"
                  placeholder={old && sharesLogin(old, node) ? 'Unchanged' : ''}
                  {...bound('secret')}
                />
              </Row>
              <Hint>The {draft.login} is stored unencrypted, in a private file in Halftone’s data folder.</Hint>
            </>
          )}
          {warning && <Hint warning>{warning}</Hint>}
          {request.status}
        </Stack>
      </DialogContent>
      <DialogActions>
        {old && (
          <Button color="warning" sx={{ mr: 'auto' }} onClick={() => remove(old)}>
            Remove this node
          </Button>
        )}
        <Button onClick={onClose}>Cancel</Button>
        <Button type="submit" variant="contained">
          Save
        </Button>
      </DialogActions>
    </Dialog>
  );
}
