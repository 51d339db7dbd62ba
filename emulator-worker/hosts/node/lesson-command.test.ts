import * as fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { newReel } from '../../media/new-reel';
import { Workplace } from './testing/workplace';

const LESSON = `ten52-scenario: 1
kind: lesson
name: mine
title: Mine
summary: A trial.
goal: Run the job.
reels: { work: { file: reels/work.aws } }
decks: { job: { file: job.jcl } }
steps: [{ text: Run it. }]
checks: [{ text: It ends, when: { completed: TRIAL } }]
failures: [{ name: canceled, when: { canceled: TRIAL }, text: Too bad. }]
debrief: Well done.
solution: |
  ## READER 00C job
  <<>>
  <<>>
mistakes:
  - failure: canceled
    script: |
      ## READER 00C job
      <<>>
      <<cancel>>
`;

function workplace(lesson = LESSON): Workplace {
  return new Workplace({
    'course/mine.yaml': lesson,
    'course/job.jcl': '// JOB TRIAL\n// PAUSE\n/&\n',
    'course/reels/work.aws': newReel({ serial: '1' }),
    'private.jcl': '// JOB SECRET\n',
  });
}

describe('ten52 lesson', () => {
  it('check plays the solution and the mistakes, with the files beside the lesson', async () => {
    const { status, stdout } = await workplace().run('lesson check @course/mine.yaml');
    expect(stdout).toMatch(/^ok .*solution passes\nok .*mistakes\[1\] fails with canceled\n$/m);
    expect(status).toBe(0);
  });

  it('check says which check a solution leaves unmet, and shows the sheet', async () => {
    const place = workplace(LESSON.replace('<<>>\n  <<>>', '<<>>'));
    const { status, stdout } = await place.run('lesson check @course/mine.yaml');
    expect(stdout).toMatch(
      /FAIL .*solution .* without meeting checks\[1\] \("It ends"\)[^]*BG \/\/ PAUSE/,
    );
    expect(status).toBe(1);
  });

  it('check fails a lesson that passes by itself', async () => {
    const place = workplace(LESSON.replace('completed: TRIAL', 'stage: running'));
    expect((await place.run('lesson check @course/mine.yaml')).stdout).toMatch(
      /FAIL .*doing nothing passes/,
    );
  });

  it('check names the faulty field, and follows no link out of the folder', async () => {
    const place = workplace();
    fs.rmSync(place.path('course/job.jcl'));
    fs.symlinkSync(place.path('private.jcl'), place.path('course/job.jcl'));
    expect(await place.run('lesson check @course/mine.yaml')).toMatchObject({
      status: 2,
      stderr:
        "course/mine.yaml: line 8: decks.job.file: job.jcl is not a file in the scenario's own folder\n",
    });
  });

  it('copy writes a built-in lesson that can be checked and made into a link', async () => {
    const place = workplace();
    place.write('copy.yaml', (await place.run('lesson copy lesson intervention')).stdout);
    expect(place.text('copy.yaml')).toContain('// EXEC TAPELIST');
    expect((await place.run('lesson check @copy.yaml')).status).toBe(0);
    expect((await place.run('lesson link @copy.yaml')).stdout).toMatch(/^#scenario=[\w-]+\n$/);
  });

  it.each([
    'lesson',
    'lesson check',
    'lesson check --fast x',
    'lesson check @none.yaml',
    'lesson copy demo none',
  ])('refuses "%s"', async (line) => expect((await workplace().run(line)).status).toBe(2));
});
