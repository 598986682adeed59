/** A machine's images or preimages, with a record of the last one for the Image view. */
import type { Bdd } from '../bdd/edge.ts';
import type { Detail } from '../framework/step.ts';
import { ImageRecorder, type Product } from '../machine/images/recorder.ts';
import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { imageDetail } from './image-detail.ts';

/** Recording an image costs about as much as taking a small one, so after so many, only one in so many is recorded. */
const RECORDED = 1024;

export function recordedImages(
  { bdd, relation }: ReducedMachine,
  direction: 'forward' | 'backward',
  isWatched: boolean,
  forward: Product = (states, recorder) => relation.image(states, recorder),
): { image(states: Bdd): Bdd; details(): Detail[] } {
  let [count, details] = [0, [] as Detail[]];
  return {
    image(states) {
      count++;
      const recorder = isWatched && (count < RECORDED || count % RECORDED === 0) ? new ImageRecorder() : undefined;
      const image =
        direction === 'forward' ? forward(states, recorder) : relation.preimage(states, undefined, recorder);
      details = recorder ? [imageDetail.of(recorder.finish(bdd, relation.method, relation.schedule, image))] : [];
      return image;
    },
    details: () => details,
  };
}
