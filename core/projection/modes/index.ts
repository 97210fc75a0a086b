import { dmip } from './dmip';
import { dvr } from './dvr';
import { iso } from './iso';
import { lmip } from './lmip';
import { minip } from './minip';
import { mip } from './mip';
import { slice } from './slice';
import { xray } from './xray';

/** In the order of the menus. The keys are stored in saved views, and are the values of `--mode`. */
export const RENDER_MODES = { slice, mip, minip, xray, dmip, lmip, iso, dvr };
