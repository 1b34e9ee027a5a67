import type { ComponentType } from "react";
import { Outlet, type RouteObject, ScrollRestoration, createBrowserRouter, useLocation } from "react-router";
import { Button, Empty, NotFound, Page } from "@/ui";
import { Overlays } from "@/ui/overlays";
import type { Route } from "./feature";
import { routes } from "./features";
import { Shell } from "./Shell";
import { SignedIn } from "./SignedIn";
import { useViewer } from "./viewer";
import { words } from "./words";

/** The key makes each address a screen of its own, so that no form or answer carries over from another record. */
const Keyed = ({ Screen }: { Screen: ComponentType }) => <Screen key={useLocation().pathname} />;

const Guarded = ({ Screen, when }: { Screen: ComponentType; when: NonNullable<Route["when"]> }) =>
  when(useViewer()) ? <Keyed Screen={Screen} /> : <NotFound />;

const crashed = (
  <Page title={words.crashed} width="narrow">
    <Empty title={words.crashedWhy}>
      <span data-failed />
      <Button onClick={() => location.reload()}>{words.reload}</Button>
    </Empty>
  </Page>
);

const framedBy = (wanted: Route["frame"]): RouteObject[] =>
  routes
    .filter(({ frame = "shell" }) => frame === wanted)
    .map(({ path, page, when }) => ({
      path,
      lazy: async () => {
        const Screen = (await page()).default;
        return { element: when ? <Guarded Screen={Screen} when={when} /> : <Keyed Screen={Screen} /> };
      },
    }));

const inShell = { errorElement: crashed, children: [...framedBy("shell"), { path: "*", element: <NotFound /> }] };

export const makeRouter = (basename: string) =>
  createBrowserRouter(
    [
      {
        element: (
          <>
            <Outlet />
            <ScrollRestoration />
          </>
        ),
        hydrateFallbackElement: <span aria-busy />,
        errorElement: <main className="doorway">{crashed}</main>,
        children: [
          {
            element: (
              <>
                <Outlet />
                <Overlays />
              </>
            ),
            children: framedBy("open"),
          },
          { element: <SignedIn />, children: [...framedBy("bare"), { element: <Shell />, children: [inShell] }] },
        ],
      },
    ],
    { basename },
  );
