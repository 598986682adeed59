/** The lessons in `public/lessons`, each named by its id. */
export const SYLLABUS = [
  { id: 'bdds', title: 'Sets as BDDs, and why the order matters' },
  { id: 'image', title: 'One image: conjoin, quantify, rename' },
  { id: 'rings', title: 'Onion rings and the fixpoint' },
  { id: 'counterexample', title: 'From a bad state back to a counterexample' },
  { id: 'fairness', title: 'Fairness and LTL' },
  { id: 'density', title: 'Density and subsetting' },
  { id: 'windows', title: 'Windows' },
  { id: 'projections', title: 'Projections, and where spurious states come from' },
  { id: 'implications', title: 'Implications and induction' },
  { id: 'meeting', title: 'Forward meets backward' },
  { id: 'retiming', title: 'Retiming, and the states that split and merge' },
  { id: 'memory', title: 'Why memory order matters' },
] as const;
