import { createTheme, type CSSVariablesResolver } from '@mantine/core'
import type { Severity } from '../../protocols/cap/model.ts'

// Normal is grey and a quiet blue. Saturated colour is kept for what is abnormal, and always comes with a word.

export const theme = createTheme({
  fontFamily: '"Noto Sans", sans-serif',
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.25rem' }, h2: { fontSize: '0.95rem' }, h3: { fontSize: '0.875rem' } },
  },
  colors: {
    steel: [
      '#eef4f9',
      '#dce7f0',
      '#b9cfe1',
      '#9cc4e4',
      '#7fa9cb',
      '#5a88ae',
      '#41709a',
      '#346189',
      '#2b5378',
      '#24496b',
    ],
    dark: [
      '#e1e5e9',
      '#c2c8cf',
      '#a3abb5',
      '#7d8792',
      '#414953',
      '#333a42',
      '#262c33',
      '#1c2127',
      '#15191e',
      '#101317',
    ],
  },
  primaryColor: 'steel',
  primaryShade: { light: 8, dark: 7 },
  defaultRadius: 'sm',
  respectReducedMotion: true,
  components: {
    Text: { defaultProps: { size: 'sm' } },
    Modal: {
      defaultProps: { centered: true, yOffset: 8, closeOnClickOutside: false, transitionProps: { duration: 0 } },
    },
    Drawer: { defaultProps: { position: 'right', transitionProps: { duration: 0 } } },
    Menu: { defaultProps: { transitionProps: { duration: 0 }, withInitialFocusPlaceholder: false } },
    Select: { defaultProps: { allowDeselect: false } },
    NumberInput: { defaultProps: { hideControls: true, allowedDecimalSeparators: ['.', ','] } },
  },
})

export const cssVariables: CSSVariablesResolver = () => ({
  variables: { '--exercise': '#6741d9', '--danger': '#c92a2a' },
  light: {
    '--mantine-color-dimmed': '#545d68',
    '--mantine-color-placeholder': '#6a737e',
    '--mantine-color-error': '#b42323',
    '--ground': '#f1f3f5',
    '--line': '#d5dae0',
    '--hover': '#e8edf2',
    '--bad': '#b42323',
    '--warn': '#8a4b00',
    '--good': '#23663a',
  },
  dark: {
    '--mantine-color-dimmed': '#a3abb5',
    '--mantine-color-placeholder': '#949da8',
    '--mantine-color-error': '#ff9494',
    '--mantine-color-anchor': '#9cc4e4',
    '--ground': '#15191e',
    '--line': '#333a42',
    '--hover': '#2a3139',
    '--bad': '#ff9494',
    '--warn': '#ffc45e',
    '--good': '#8ccf9f',
  },
})

/** The official alert colours, for labelled badges and map fills only. */
export const SEVERITY_COLOURS: Record<Severity, { fill: string; text: string }> = {
  Extreme: { fill: '#d42a2a', text: '#fff' },
  Severe: { fill: '#f58a1f', text: '#000' },
  Moderate: { fill: '#f2cf1d', text: '#000' },
  Minor: { fill: '#5cb870', text: '#000' },
  Unknown: { fill: '#a3abb5', text: '#000' },
}

export const MAP_COLOURS = {
  light: {
    sea: '#d3dee8',
    land: '#e9e9e6',
    home: '#fafaf8',
    border: '#a9b0b8',
    label: '#30373f',
    faint: '#5f6873',
    picked: '#2b5378',
  },
  dark: {
    sea: '#111922',
    land: '#20252b',
    home: '#2d343c',
    border: '#59636e',
    label: '#dde2e7',
    faint: '#9aa3ae',
    picked: '#9cc4e4',
  },
} as const

/** Each always goes with its state's word and shape. */
export const LIFECYCLE_COLOURS = {
  entered: '#2f7de1',
  unanswered: '#e03131',
  false: '#000000',
  mobilising: '#ffd60a',
  working: '#f77f00',
  concluded: '#2fa84f',
  closed: '#8d949c',
  observed: '#8a5a2b',
} as const
