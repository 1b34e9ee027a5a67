import { useEffect, useState } from "react";
import { ApiError, graphql, mutate } from "@/api";
import { installOffer } from "@/app/install";
import { useViewer } from "@/app/viewer";
import { useStore } from "@/lib/store";
import { ActionButton, Card } from "@/ui";
import { words } from "./words";

const RegisterWebPush = graphql(`
  mutation RegisterWebPush($input: RegisterWebPushSubscriptionInput!) { registerWebPushSubscription(input: $input) { id } }
`);

const UnregisterWebPush = graphql(`
  mutation UnregisterWebPush($endpoint: String!) { unregisterWebPushSubscription(endpoint: $endpoint) }
`);

const canPush = "serviceWorker" in navigator && "PushManager" in window;
const pushManager = async () => (await navigator.serviceWorker.ready).pushManager;

function register(subscription: PushSubscription) {
  const { keys: { p256dh = "", auth = "" } = {} } = subscription.toJSON();
  return mutate(RegisterWebPush, { input: { endpoint: subscription.endpoint, p256dh, auth } }, { quiet: true });
}

/** Web push, and installing to the home screen. */
export function ThisDevice({ publicKey }: { publicKey: string | null }) {
  const { id } = useViewer();
  const offer = useStore(installOffer);
  const [subscription, setSubscription] = useState<PushSubscription | null>(null);
  useEffect(() => {
    // The server forgets a device when its sign-in ends, so what the browser still holds is registered again.
    const resume = async () => {
      const held = localStorage.getItem("push-of") === id ? await (await pushManager()).getSubscription() : null;
      if (held) await register(held);
      return held;
    };
    if (canPush && publicKey) resume().then(setSubscription, () => setSubscription(null));
  }, [id, publicKey]);

  const turnOn = async () => {
    if ((await Notification.requestPermission()) !== "granted") throw new ApiError("FORBIDDEN", words.pushBlocked);
    const made = await (await pushManager()).subscribe({ userVisibleOnly: true, applicationServerKey: publicKey });
    await register(made);
    localStorage.setItem("push-of", id);
    setSubscription(made);
  };
  const turnOff = async (held: PushSubscription) => {
    await mutate(UnregisterWebPush, { endpoint: held.endpoint });
    await held.unsubscribe();
    setSubscription(null);
  };
  const isInstalled = matchMedia("(display-mode: standalone)").matches;
  if (isInstalled && !publicKey) return null;
  return (
    <Card title={words.device}>
      {publicKey && !canPush && <p className="muted">{words.pushUnavailable}</p>}
      {subscription && <p>{words.pushIsOn}</p>}
      {publicKey && canPush && (
        <ActionButton action={() => (subscription ? turnOff(subscription) : turnOn())}>
          {subscription ? words.pushOff : words.pushOn}
        </ActionButton>
      )}
      {!isInstalled &&
        (offer ? (
          <ActionButton action={() => offer.prompt()}>{words.install}</ActionButton>
        ) : (
          <p className="muted">{words.installHow}</p>
        ))}
    </Card>
  );
}
