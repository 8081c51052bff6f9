import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { notifyFailure } from '../state/notices';
import { closeDialog, Dialog } from '../widgets/Dialog';
import './course.css';
import { type Lesson, LESSONS } from './lessons';
import { openLesson, useProgress } from './progress';

function start(lesson: Lesson): void {
  closeDialog();
  openLesson(lesson).catch(notifyFailure);
}

export function CourseDialog(): ReactNode {
  const finished = useProgress((progress) => progress.finished);
  const next = LESSONS.find(({ id }) => !finished.includes(id));
  return (
    <Dialog title="Learn assembler" wide>
      <p className="muted">
        {finished.length === 0
          ? `${LESSONS.length} short lessons, each with a small program to finish. They start from nothing.`
          : `You have finished ${finished.length} of ${LESSONS.length} lessons.`}{' '}
        Your work is saved as you type.
      </p>
      <ul className="lessons" aria-label="Lessons">
        {LESSONS.map((lesson) => (
          <li key={lesson.id}>
            <button aria-current={lesson === next ? 'step' : undefined} onClick={() => start(lesson)}>
              <span className={finished.includes(lesson.id) ? 'lesson-number finished' : 'lesson-number'}>
                {finished.includes(lesson.id) ? <Check role="img" aria-label="Finished" /> : lesson.number}
              </span>
              <b>{lesson.title}</b>
              <small>{lesson.summary}</small>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
