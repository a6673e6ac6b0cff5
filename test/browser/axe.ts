import { source } from 'axe-core';

/** What axe-core finds serious or critical `within` a selector, in every theme. */
export async function seriousFaults(page, within) {
  if (!(await page.evaluate(`'axe' in window`))) {
    await page.evaluate(source);
    // A colour that is still fading would be measured.
    await page.addStyleTag({
      content: '.vfd-form *, .vfd-sidebar * { transition: none !important }',
    });
  }
  const faults = [];
  for (const theme of await themesOf(page)) {
    await setTheme(page, theme);
    const violations = await page.evaluate(
      `axe.run('${within}', { resultTypes: ['violations'] }).then((all) => all.violations)`,
    );
    for (const { id, impact, nodes } of violations) {
      if (impact !== 'serious' && impact !== 'critical') continue;
      faults.push(
        ...nodes.map(({ html, any }) => `${theme}: ${id}: ${html} ${any[0]?.message ?? ''}`),
      );
    }
  }
  return faults;
}

/** As Node-RED 5 does for its user setting. */
async function setTheme(page, theme) {
  await page.evaluate(
    `document.documentElement.classList.toggle('nr-theme-dark', ${theme === 'dark'})`,
  );
}

/** Node-RED has had a dark theme since version 5. */
async function themesOf(page) {
  const version = await page.evaluate('RED.settings.version');
  return parseInt(version) >= 5 ? ['light', 'dark'] : ['light'];
}
