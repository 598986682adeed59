/** How the page is being used: at a desk, on a phone, in a lecture, or inside another page. */
import { create } from 'zustand';

/** Also a phone on its side. */
const phone = matchMedia('(max-width: 700px), (max-height: 480px) and (pointer: coarse)');

export const isEmbedded: boolean = new URLSearchParams(location.search).has('embed');

export const useScreen = create<{ readonly isPhone: boolean; readonly isLecture: boolean }>(() => ({
  isPhone: phone.matches,
  isLecture: false,
}));

export const setLecture = (isLecture: boolean): void => useScreen.setState({ isLecture });

phone.addEventListener('change', ({ matches }) => useScreen.setState({ isPhone: matches }));
