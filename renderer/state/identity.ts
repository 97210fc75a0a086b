// Whatever names a patient on the screen goes through here, so that one switch hides it.
import { memoize } from '@core/memo';
import { masked } from '@core/study/masking';
import type { Member } from '@core/study/series';
import { useSettings } from './settings';

/** Gives a member as it may be shown. It is for text only: work is done on the member itself. */
export type Mask = <Some extends Member>(member: Some) => Some;

/** By patient key. A number is never given twice while the window is open. */
const numbers = new Map<string, number>();

const hiding = memoize((member: Member): Member => {
  if (!numbers.has(member.patientKey)) numbers.set(member.patientKey, numbers.size + 1);
  return masked(member, numbers.get(member.patientKey)!);
}) as Mask;

const showing: Mask = (member) => member;

export const isIdentityHidden = (): boolean => useSettings.getState().hideIdentity;
export const useIdentityHidden = (): boolean => useSettings(({ hideIdentity }) => hideIdentity);

export const mask: Mask = (member) => (isIdentityHidden() ? hiding(member) : member);
export const useMask = (): Mask => (useIdentityHidden() ? hiding : showing);
