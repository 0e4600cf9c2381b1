import { createTheme, type CSSVariablesResolver } from '@mantine/core';

/** The server puts a fresh one in each page, and allows only styles that carry it. */
export const STYLE_NONCE: string =
  document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content ?? '';

const closeButtonProps = { 'aria-label': 'Close' };

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.4rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  colors: {
    brand: [
      '#e8f6f8',
      '#d0edf1',
      '#a3dbe4',
      '#74c8d6',
      '#4db5c7',
      '#2d9fb3',
      '#15879b',
      '#0b7285',
      '#095f6f',
      '#074c59',
    ],
    dark: [
      '#dde2e6',
      '#b9c1c8',
      '#9aa4ad',
      '#77818b',
      '#3a4149',
      '#30363d',
      '#23282e',
      '#1a1e23',
      '#14171b',
      '#0e1013',
    ],
  },
  primaryColor: 'brand',
  primaryShade: 7,
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Modal: {
      defaultProps: {
        closeButtonProps,
        transitionProps: { duration: 0 },
        overlayProps: { backgroundOpacity: 0.45 },
      },
    },
    Drawer: { defaultProps: { closeButtonProps, transitionProps: { duration: 0 } } },
    Notification: { defaultProps: { closeButtonProps, withBorder: true } },
    Menu: {
      defaultProps: {
        shadow: 'md',
        position: 'bottom-end',
        transitionProps: { duration: 0 },
        withInitialFocusPlaceholder: false,
      },
    },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Badge: { defaultProps: { variant: 'light', component: 'span' } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray', size: 'input-sm' } },
  },
});

/** The library's own greys and reds fall short of the 4.5:1 contrast that small text needs. */
export const colourVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b2228',
    '--mantine-color-dimmed': '#5c6670',
    '--mantine-color-placeholder': '#6b757f',
    '--mantine-color-error': '#c22626',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-red-text': '#c22626',
    '--mantine-color-red-light-color': '#b02020',
    '--mantine-color-green-light-color': '#17612c',
    '--mantine-color-yellow-light-color': '#744b00',
    '--mantine-color-gray-light-color': '#454e57',
    '--page': '#f6f8f9',
    '--line': '#e1e6ea',
    '--tint': '#f3f6f8',
    '--accent': '#0b7285',
    '--warning': '#8a5a00',
  },
  dark: {
    '--mantine-color-placeholder': '#939da6',
    '--mantine-color-error': '#ff9090',
    '--mantine-color-red-filled': '#c92a2a',
    '--mantine-color-anchor': '#74c8d6',
    '--page': '#14171b',
    '--line': '#30363d',
    '--tint': '#20252b',
    '--accent': '#74c8d6',
    '--warning': '#f3c969',
  },
});
