import { DetailKind } from '../framework/step.ts';
import type { ImageRecord } from '../machine/images/image-record.ts';

/** How a step's image was computed. */
export const imageDetail = new DetailKind<ImageRecord>('image');
