import { styled } from '@mui/material';
import { useState } from 'react';

export const fieldStyle = {
  font: 'inherit',
  color: '#d7dbdf',
  background: '#101214',
  border: '1px solid #3a4148',
  borderRadius: 4,
  height: 26,
  padding: '0 6px',
  minWidth: 0,
  '&:focus-visible': { outline: '2px solid #8fc7e8', outlineOffset: -1 },
  '&:disabled': { opacity: 0.5 },
};

export const Input = styled('input')(fieldStyle);

export const Labelled = styled('label')({
  display: 'flex',
  flexDirection: 'column',
  gap: 2,
  flex: '1 1 auto',
  minWidth: 0,
  color: '#9ba3ab',
  '& input': { width: '100%' },
});

interface EntryProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** Gives the label to screen readers only. */
  bare?: boolean;
}

/** A text field that reports on Enter and when it is left. Esc takes back what was typed. */
export function TextEntry({ label, value, onChange, bare, onStep }: EntryProps & { onStep?(sense: number): void }) {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (): void => {
    if (draft !== null && draft !== value) onChange(draft);
    setDraft(null);
  };
  return (
    <Labelled>
      {!bare && label}
      <Input
        aria-label={label}
        value={draft ?? value}
        spellCheck={false}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape') setDraft(null);
          if (!onStep || !['ArrowUp', 'ArrowDown'].includes(event.key)) return;
          event.preventDefault();
          setDraft(null);
          onStep(event.key === 'ArrowUp' ? 1 : -1);
        }}
      />
    </Labelled>
  );
}

interface NumberProps {
  label: string;
  value: number;
  onChange(value: number): void;
  low?: number;
  high?: number;
  /** Of the arrow keys; by default about a tenth of the value. */
  step?: number;
  bare?: boolean;
}

/** A decimal comma is accepted. What is no number leaves the value as it was. */
export function NumberField({ value, onChange, low = -Infinity, high = Infinity, step, ...rest }: NumberProps) {
  const set = (next: number): void => {
    if (Number.isFinite(next)) onChange(Math.min(high, Math.max(low, next)));
  };
  const stride = step ?? 10 ** (Math.floor(Math.log10(Math.abs(value) || 10)) - 1);
  return (
    <TextEntry
      {...rest}
      value={String(Math.abs(value) >= 1000 ? Math.round(value) : Number(Number(value.toPrecision(4)).toFixed(12)))}
      onChange={(text) => set(text.trim() ? Number(text.replace(',', '.').replace('−', '-')) : NaN)}
      onStep={(sense) => set(value + sense * stride)}
    />
  );
}
