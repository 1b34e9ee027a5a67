import { lazy, useEffect, useState } from "react";
import { Navigate, Outlet, useLocation } from "react-router";
import { type ApiError, refresh, useLoad } from "@/api";
import { accessToken, isSignedOut } from "@/api/session";
import { setChurchLocale } from "@/lib/dates";
import { keepDraftsOf } from "@/lib/drafts";
import { useStore } from "@/lib/store";
import { Dialog, Failed, Spinner } from "@/ui";
import { Overlays } from "@/ui/overlays";
import { setChurchColour } from "./brand";
import { rememberChurch } from "./lastChurch";
import { type Viewer, ViewerContext, WhoAmI, makeViewer } from "./viewer";
import { words } from "./words";

const SignInForm = lazy(() => import("@/areas/identity/SignInForm"));

/** Loads the viewer, and keeps the screen as it is if their sign-in ends while they work. */
export function SignedIn() {
  const { pathname, search } = useLocation();
  const signedOut = useStore(isSignedOut);
  const [session, setSession] = useState<{ exists: boolean; error?: ApiError }>({ exists: false });
  useEffect(() => {
    accessToken().then(
      (token) => setSession({ exists: token !== null }),
      (error: ApiError) => setSession({ exists: false, error }),
    );
    // A phone keeps the portal open for days.
    const onReturn = () => document.hidden || refresh();
    document.addEventListener("visibilitychange", onReturn);
    addEventListener("online", refresh);
    return () => {
      document.removeEventListener("visibilitychange", onReturn);
      removeEventListener("online", refresh);
    };
  }, []);

  const { data, error = session.error } = useLoad(WhoAmI, {}, { pause: !session.exists });
  const [viewer, setViewer] = useState<Viewer>();
  useEffect(() => {
    const loaded = data && makeViewer(data);
    if (!loaded) return;
    setChurchLocale(loaded.church);
    setChurchColour(loaded.church.accentColor);
    rememberChurch(loaded.church);
    keepDraftsOf(loaded.id);
    setViewer(loaded);
  }, [data]);

  if (!viewer) {
    const next = pathname === "/" ? "" : `?next=${encodeURIComponent(pathname + search)}`;
    if (signedOut) return <Navigate to={`/sign-in${next}`} replace />;
    return (
      <main className="doorway">{error ? <Failed error={error} retry={() => location.reload()} /> : <Spinner />}</main>
    );
  }
  return (
    <ViewerContext value={viewer}>
      <Outlet />
      <Overlays />
      {signedOut && (
        <Dialog title={words.expired}>
          <p>{words.expiredWhy}</p>
          <SignInForm isChild={viewer.isChild} onSignedIn={refresh} />
        </Dialog>
      )}
    </ViewerContext>
  );
}
