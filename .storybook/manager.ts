import { addons } from 'storybook/manager-api';
import { create, themes } from 'storybook/theming';

addons.setConfig({
  theme: create({ base: themes.normal.base, brandTitle: 'use-routine' }),
  bottomPanelHeight: 240,
});
