import fs from 'node:fs';
import { Bench, type Notes, type Scenario, type Side, type Times } from './bench';

export interface Measured extends Times {
  peerName: string;
  notes: Notes;
}

/** Gives each side of each scenario one turn, so that a change in the machine's load meets both. */
export class Round {
  /** Scenarios whose peer is the very same function share one timing of it. */
  private readonly peers = new Map<Side, { result: number | null; notes: Notes; picture: string }>();

  constructor(
    private readonly title: string,
    private readonly data: string | undefined,
  ) {}

  async measure(name: string, scenario: Scenario): Promise<Measured> {
    const { peerName } = scenario;
    if ('both' in scenario) {
      const { result, notes } = await this.turn(name, `Halftone and ${peerName}`, scenario.both);
      return { ...result, notes, peerName };
    }
    const ours = await this.turn(`${name}-ours`, 'Halftone', scenario.ours);
    const peer = this.peers.get(scenario.peer) ?? (await this.turn(`${name}-peer`, peerName, scenario.peer));
    if (this.peers.has(scenario.peer) && fs.existsSync(peer.picture))
      fs.copyFileSync(peer.picture, ours.picture.replace(/ours\.png$/, 'peer.png'));
    this.peers.set(scenario.peer, peer);
    return { ours: ours.result, peer: peer.result, notes: { ...ours.notes, ...peer.notes }, peerName };
  }

  /** Each starts afresh, so that no side pays for what the other holds. */
  private async turn<Result>(name: string, who: string, run: (bench: Bench) => Promise<Result>) {
    const bench = new Bench(name, this.data);
    console.error(`${this.title}, ${name.replace(/-(ours|peer)$/, '')}: ${who}…`);
    try {
      return { result: await run(bench), notes: bench.notes, picture: bench.pictureFile };
    } finally {
      await bench.close();
    }
  }
}
