import { expect } from '@playwright/test';
import { button, test } from './room';

test('a PL/I program talks to the operator, and the panel shows its modules', async ({ room }) => {
  await room.open();
  await room.runSample('PL/I: guess the number');
  await room.prompted('GUESS MY NUMBER');
  await room.enter('MANY');
  await expect(room.sheet).toContainText('MANY IS NOT A NUMBER');
  const modules = room.panel.getByRole('listitem').filter({ hasText: 'PL/I modules in BG' });
  await expect(modules).toContainText('IBMDCCR');
  await room.enter('');
  await expect(modules).toBeHidden();
});

test('a PL/I error is flagged at its card in the deck editor', async ({ room }) => {
  await room.open();
  await button(room.cards, 'Deck editor').click();
  const editor = room.pane('Deck editor');
  const cards = [
    '// JOB SLIP',
    '// EXEC PLIOPT',
    ' SLIP: PROC OPTIONS(MAIN); /* ONE ERROR */',
    "   PUT LIST ('HELLO');",
    '   GO TO NOWHERE;',
    ' END;',
    '/*',
    '/&',
  ];
  await editor.getByRole('textbox', { name: 'Deck', exact: true }).fill(cards.join('\n'));
  await button(editor, 'Send to reader').click();
  await expect(room.sheet).toContainText('IEL0230I');
  await expect(editor).toContainText(/5.*IEL0601I .* THE LABEL NOWHERE/);
});
