import type { ComponentProps } from 'react';
import { Input, Labelled } from '@renderer/ui/fields';

type Props = Omit<ComponentProps<typeof Input>, 'onChange'> & {
  label: string;
  onChange(value: string): void;
  /** Its share of a row. */
  share?: number;
};

/** A field of a form, which reports every key, so that Enter submits what is seen. */
export function Field({ label, onChange, share = 1, ...input }: Props) {
  return (
    <Labelled sx={{ flex: `${share} 1 0` }}>
      {label}
      <Input
        spellCheck={false}
        autoComplete="off"
        sx={{ colorScheme: 'dark' }}
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
    </Labelled>
  );
}
