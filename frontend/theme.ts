/** The page follows the system's light or dark setting. */
export const darkMode = window.matchMedia('(prefers-color-scheme: dark)');

function apply(): void {
  document.documentElement.setAttribute('theme', darkMode.matches ? 'dark' : 'light');
}

darkMode.addEventListener('change', apply);
apply();
