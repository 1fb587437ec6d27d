import { afterEach, expect, test, vi } from 'vitest';
import { EMBEDDED_SETTINGS, loadSettings, OVERLAY_SETTINGS, saveSettings } from './settings.js';

afterEach(() => {
  vi.restoreAllMocks();
  localStorage.clear();
});

// Browsers out there hold these. Add samples for later versions; do not edit this one.
test('what version 1 stored is still read', () => {
  localStorage.setItem(
    'use-routine:devtools:v1',
    '{"isOpen":true,"position":"left","theme":"dark","height":300,"width":640,"sort":"health"}',
  );
  localStorage.setItem('use-routine:devtools-panel:v1', '{"theme":"light","sort":"next"}');
  expect(loadSettings(OVERLAY_SETTINGS)).toEqual({
    isOpen: true,
    position: 'left',
    theme: 'dark',
    height: 300,
    width: 640,
    sort: 'health',
  });
  expect(loadSettings(EMBEDDED_SETTINGS)).toEqual({ theme: 'light', sort: 'next' });
});

test('a bad field is dropped, and the good ones are kept', () => {
  localStorage.setItem(
    OVERLAY_SETTINGS,
    '{"isOpen":1,"position":"top","theme":"dark","height":-5,"width":1e999,"sort":"toString"}',
  );
  expect(loadSettings(OVERLAY_SETTINGS)).toEqual({ theme: 'dark' });
});

test.for(['', '{', 'null', '7', '"text"', '[1]'])(
  '%j reads as nothing, and is replaced',
  (text) => {
    localStorage.setItem(OVERLAY_SETTINGS, text);
    expect(loadSettings(OVERLAY_SETTINGS)).toEqual({});
    saveSettings(OVERLAY_SETTINGS, { isOpen: true });
    expect(localStorage.getItem(OVERLAY_SETTINGS)).toBe('{"isOpen":true}');
  },
);

test('saving keeps fields that this release does not know', () => {
  localStorage.setItem(OVERLAY_SETTINGS, '{"later":1}');
  saveSettings(OVERLAY_SETTINGS, { theme: 'dark' });
  expect(localStorage.getItem(OVERLAY_SETTINGS)).toBe('{"later":1,"theme":"dark"}');
});

test('full storage throws nothing', () => {
  const setItem = vi.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  expect(() => saveSettings(OVERLAY_SETTINGS, { theme: 'dark' })).not.toThrow();
  expect(setItem).toHaveBeenCalled();
});
