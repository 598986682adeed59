import type { ImageRecord } from '../../machine/images/image-record.ts';
import { DetailKind } from '../step.ts';

/** How a step's image was computed. */
export const imageDetail = new DetailKind<ImageRecord>('image');
