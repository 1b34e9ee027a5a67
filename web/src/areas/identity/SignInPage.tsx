import { useEffect, useState } from "react";
import { Link } from "react-router";
import { ask, graphql, portalUrl } from "@/api";
import { useParam } from "@/lib/params";
import { Button, Notice, Stack } from "@/ui";
import { Doorway } from "./Doorway";
import SignInForm from "./SignInForm";
import { words } from "./words";

const HasChurch = graphql(`
  query HasChurch {
    hasChurch
  }
`);

export default function SignInPage() {
  const [who, setWho] = useParam<"child">("as");
  const [next] = useParam("next");
  const [isEmpty, setEmpty] = useState(false);
  useEffect(() => {
    // If this fails, signing in will say why.
    ask(HasChurch, {}, { token: null }).then(
      ({ hasChurch }) => setEmpty(hasChurch === false),
      () => undefined,
    );
  }, []);
  const isChild = who === "child";
  const foot = (
    <Stack>
      <p>
        {words.newHere} <Link to="/join">{words.join.title}</Link>
      </p>
      <Button onClick={() => setWho(isChild ? null : "child")}>{isChild ? words.asAdult : words.asChild}</Button>
    </Stack>
  );
  return (
    <Doorway title={words.signIn} foot={foot}>
      {isEmpty && <Notice tone="warn">{words.noChurch}</Notice>}
      {/* A new page, so that nothing is left of whoever used this tab before. */}
      <SignInForm key={who} isChild={isChild} onSignedIn={() => location.replace(portalUrl(next ?? ""))} />
      {!isChild && <Link to="/reset">{words.reset.forgot}</Link>}
    </Doorway>
  );
}
