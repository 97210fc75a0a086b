import type { ComponentType } from 'react';
import type { Case } from '@core/case/case';
import type { Screen } from '@core/case/screen-schema';
import { DEFAULT_TOOL, setTool, useApp } from '@renderer/state/app';

/** What is on the screen. While nothing is open the case is empty. */
export interface Context {
  doc: Case;
  screen: Screen;
}

/** One thing that a user can do. Keys, tool bars, menus, the key list and the palette are all made from these. */
export interface Command {
  id: string;
  label: string;
  /** Takes the label's place where it depends on the moment, as in `Undo brush stroke in Tumour`. */
  labelNow?(context: Context): string;
  /** Stands before a label that says too little outside its menu. */
  category?: string;
  /** Such as `Ctrl+Shift+Z`, `ArrowUp` or `?`. Ctrl stands for the Command key too. */
  keys?: string[];
  /**
   * Keys are the app's unless a field, a menu or a dialog has the focus. A `view` command also acts on a view in a
   * dialog, a `tool` command goes before all others, and one for `anywhere` acts in fields too.
   */
  reach?: 'view' | 'tool' | 'anywhere';
  /** It needs the key that was pressed, and so is left out of the palette. */
  keysOnly?: boolean;
  /** Holding its key is a peek: `run` gives a function, which is called when a key that was held is let go. */
  peeks?: boolean;
  /** The tool bars and menus that hold it. */
  places?: string[];
  /** In a tool bar it stands alone, unless the command is `prominent`. */
  icon?: ComponentType;
  prominent?: 'text' | 'contained';
  /** Whether it is offered at all. */
  when?(context: Context): unknown;
  enabled?(context: Context): unknown;
  /** Makes it a toggle. */
  checked?(context: Context): boolean;
  /** A failure is shown to the user. */
  run(context: Context, key: string): unknown;
}

/** A function stands for commands that come and go, such as one for each recent study. */
export type Commands = (Command | ((context: Context) => Command[]))[];

/** Chooses what the left button does. A second click goes back to the default. */
export function toolCommand(tool: string, rest: Omit<Command, 'id' | 'run'>): Command {
  const checked = (): boolean => useApp.getState().tool === tool;
  return { id: `tool.${tool}`, checked, run: (_, key) => setTool(checked() && !key ? DEFAULT_TOOL : tool), ...rest };
}
