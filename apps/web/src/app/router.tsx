import { createRootRoute, createRoute, createRouter, lazyRouteComponent } from '@tanstack/react-router';
import { SsoPage } from '../admin/account/sso-page';
import { WelcomePage } from '../admin/account/welcome-page';
import { Crashed, Loading, Missing } from '../platform/widgets/states';
import { Home, Shell } from './shell';

/** Keeps the named parameters of an address, each as text. */
function parameters<const Name extends string>(
  ...names: Name[]
): (search: Record<string, unknown>) => { [Key in Name]?: string } {
  return (search) =>
    Object.fromEntries(names.filter((name) => search[name]).map((name) => [name, search[name]])) as {
      [Key in Name]?: string;
    };
}

const root = createRootRoute();
const app = createRoute({ getParentRoute: () => root, id: 'app', component: Shell });
const getParentRoute = (): typeof app => app;

const welcome = createRoute({ getParentRoute: () => root, path: '/welcome', component: WelcomePage });
const sso = createRoute({ getParentRoute: () => root, path: '/sso', component: SsoPage });

const screens = [
  createRoute({ getParentRoute, path: '/', component: Home }),
  createRoute({
    getParentRoute,
    path: '/templates',
    validateSearch: parameters('search', 'tag'),
    component: lazyRouteComponent(() => import('../design/templates/templates-page'), 'TemplatesPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/templates/$templateId',
    validateSearch: parameters('version', 'field', 'addTo', 'dialog'),
    component: lazyRouteComponent(() => import('../design/templates/template-page'), 'TemplatePage'),
  }),
  createRoute({
    getParentRoute,
    path: '/templates/$templateId/data',
    validateSearch: parameters('version', 'status', 'flagged', 'table', 'where', 'sort', 'falling', 'trend'),
    component: lazyRouteComponent(() => import('../data/data-page'), 'DataPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/forms',
    validateSearch: parameters('search', 'template', 'status', 'from', 'to', 'tag', 'refersTo', 'flagged'),
    component: lazyRouteComponent(() => import('../bench/forms/forms-page'), 'FormsPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/forms/$formId',
    validateSearch: parameters('panel'),
    component: lazyRouteComponent(() => import('../bench/forms/form-page'), 'FormPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/reviews',
    validateSearch: parameters('meaning', 'template'),
    component: lazyRouteComponent(() => import('../bench/signatures/reviews-page'), 'ReviewsPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/account',
    component: lazyRouteComponent(() => import('../admin/account/account-page'), 'AccountPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/admin/users',
    component: lazyRouteComponent(() => import('../admin/users/users-page'), 'UsersPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/admin/tokens',
    component: lazyRouteComponent(() => import('../admin/users/tokens-page'), 'TokensPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/admin/audit',
    validateSearch: parameters('search', 'action', 'actor', 'subject', 'from', 'to'),
    component: lazyRouteComponent(() => import('../admin/audit/audit-page'), 'AuditPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/admin/webhooks',
    component: lazyRouteComponent(() => import('../admin/webhooks/webhooks-page'), 'WebhooksPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/admin/webhooks/$webhookId',
    component: lazyRouteComponent(() => import('../admin/webhooks/webhook-page'), 'WebhookPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/notes',
    validateSearch: parameters('search', 'template', 'tag', 'archived'),
    component: lazyRouteComponent(() => import('../lab/notes/notes-page'), 'NotesPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/notes/$noteId',
    validateSearch: parameters('revision'),
    component: lazyRouteComponent(() => import('../lab/notes/note-page'), 'NotePage'),
  }),
  createRoute({
    getParentRoute,
    path: '/note-templates',
    validateSearch: parameters('search', 'template', 'tag', 'archived'),
    component: lazyRouteComponent(() => import('../lab/notes/notes-page'), 'NoteTemplatesPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/note-templates/$noteId',
    validateSearch: parameters('revision'),
    component: lazyRouteComponent(() => import('../lab/notes/note-page'), 'NoteTemplatePage'),
  }),
  createRoute({
    getParentRoute,
    path: '/lab-objects',
    validateSearch: parameters('search', 'kind', 'tag', 'archived'),
    component: lazyRouteComponent(() => import('../lab/lab-objects/lab-objects-page'), 'LabObjectsPage'),
  }),
  createRoute({
    getParentRoute,
    path: '/lab-objects/$objectId',
    component: lazyRouteComponent(() => import('../lab/lab-objects/lab-object-page'), 'LabObjectPage'),
  }),
  createRoute({ getParentRoute, path: '/$', component: () => <Missing what="page" /> }),
] as const;

const routeTree = root.addChildren([welcome, sso, app.addChildren(screens)]);

export const router = createRouter({
  routeTree,
  defaultPreload: 'intent',
  defaultPendingComponent: Loading,
  defaultErrorComponent: Crashed,
  // The router's own format is JSON, which would turn a search for 007 into a number.
  parseSearch: (text) => Object.fromEntries(new URLSearchParams(text)),
  stringifySearch: (search: Record<string, string | undefined>) => {
    const text = new URLSearchParams(
      Object.entries(search).filter((entry): entry is [string, string] => Boolean(entry[1])),
    ).toString();
    return text && `?${text}`;
  },
});

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
