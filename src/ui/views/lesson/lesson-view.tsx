import { ArrowLeft, ArrowRight, Ellipsis, FolderOpen, List, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton, LinkButton } from '../../design/button.tsx';
import { copyText } from '../../design/clipboard.ts';
import { chooseFiles } from '../../design/download.ts';
import { Menu, MenuItem, MenuSeparator } from '../../design/menu.tsx';
import { PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { useClicker } from '../../presenting/clicker.ts';
import { embedCode, withoutEmbedding } from '../../presenting/embed-address.ts';
import { attempt, notify } from '../../stores/notices.ts';
import { ExerciseCard } from './exercise-card.tsx';
import styles from './lesson.module.css';
import { closeLesson, openFile, openNamed, type Playing, startOver, turnTo, usePlayer } from './player.ts';
import { PredictionCard } from './prediction-card.tsx';
import { useProgress } from './progress.ts';
import { Prose } from './prose.tsx';
import { SYLLABUS } from './syllabus.ts';

export default function LessonView(): ReactNode {
  const { playing } = usePlayer();
  if (!playing) return <Contents />;
  const { lesson, page } = playing;
  const { title, blocks } = lesson.pages[page];
  const toolbar = (
    <>
      <IconButton icon={List} label="All lessons" onClick={closeLesson} />
      <h2 className={styles.lessonTitle} title={lesson.title}>
        {lesson.title}
      </h2>
      <IconButton icon={RotateCcw} label="Set this page's scene again" onClick={() => attempt(() => turnTo(page))} />
      <Menu trigger={<IconButton icon={Ellipsis} label="Lesson options" />}>
        <MenuItem label="Copy a link to this page" onSelect={() => attempt(() => copy('link', address()))} />
        <MenuItem
          label="Copy embed code"
          onSelect={() => attempt(() => copy('embed code', embedCode(address(), lesson.title, { panes: [] })))}
        />
        <MenuSeparator />
        <MenuItem
          label="Start over"
          detail="Forgets your answers to this lesson."
          onSelect={() => attempt(startOver)}
        />
      </Menu>
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={<PageButtons playing={playing} />} scrolls>
      <article key={`${lesson.title} ${page}`} className={styles.page} ref={scrollToTop} aria-busy={playing.isBusy}>
        <h3>{title}</h3>
        {blocks.map(({ line, content }) =>
          typeof content === 'string' ? (
            <Prose key={line}>{content}</Prose>
          ) : 'kind' in content ? (
            <ExerciseCard key={line} exercise={content} />
          ) : (
            <PredictionCard key={line} prediction={content} />
          ),
        )}
      </article>
    </PaneFrame>
  );
}

function scrollToTop(page: HTMLElement | null): void {
  page?.parentElement?.scrollTo(0, 0);
}

const address = (): string => withoutEmbedding(location.href);

async function copy(what: string, text: string): Promise<void> {
  await copyText(text);
  notify(`The ${what} is copied.`);
}

function PageButtons({ playing: { lesson, origin, page } }: { playing: Playing }): ReactNode {
  const following = 'id' in origin ? SYLLABUS[SYLLABUS.findIndex(({ id }) => id === origin.id) + 1] : undefined;
  const isLast = page === lesson.pages.length - 1;
  useClicker('lesson', (direction) => {
    if (lesson.pages[page + direction]) attempt(() => turnTo(page + direction));
    return true;
  });
  const goOn = (): unknown => (isLast ? (following ? openNamed(following.id, 0) : closeLesson()) : turnTo(page + 1));
  return (
    <>
      <Button icon={ArrowLeft} disabled={page === 0} onClick={() => attempt(() => turnTo(page - 1))}>
        Back
      </Button>
      <Spacer />
      <span>
        Page {page + 1} of {lesson.pages.length}
      </span>
      <Spacer />
      <Button variant="primary" icon={ArrowRight} onClick={() => attempt(goOn)}>
        {isLast ? (following ? 'Next lesson' : 'Finish') : 'Next'}
      </Button>
    </>
  );
}

function Contents(): ReactNode {
  const openOwn = async (): Promise<void> => {
    const [file] = await chooseFiles({ accept: '.md' });
    if (file) await openFile(file);
  };
  const footer = (
    <Button
      icon={FolderOpen}
      hint="A Markdown file with a small header; docs/lessons.md tells how to write one"
      onClick={() => attempt(openOwn)}
    >
      Open your own lesson
    </Button>
  );
  return (
    <PaneFrame footer={footer} scrolls>
      <div className={styles.contents}>
        <p>
          Each lesson takes about ten minutes. It runs the real engine, asks you to predict what it will find, and
          checks your answers to exercises. Your progress is kept in this browser.
        </p>
        <ol>
          {SYLLABUS.map(({ id, title }) => (
            <li key={id}>
              <LinkButton onClick={() => attempt(() => openNamed(id))}>{title}</LinkButton>
              <Score id={id} />
            </li>
          ))}
        </ol>
      </div>
    </PaneFrame>
  );
}

function Score({ id }: { id: string }): ReactNode {
  const progress = useProgress((all) => all[id]);
  if (!progress) return null;
  const right = Object.values(progress.answers).filter(({ isRight }) => isRight).length;
  return (
    <span className={styles.done}>
      page {progress.page + 1}; {right} of {progress.questions} right
    </span>
  );
}
