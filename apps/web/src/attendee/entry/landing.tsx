import { Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { MessagePage } from '../../design/page.tsx';

export function Landing(): ReactNode {
  return (
    <MessagePage icon={Link} title="You need an invite link">
      <p>
        Tutti is voice rooms with an AI that follows the whole group. To join one, open the link
        that its host sent you.
      </p>
      <p className="soft">
        Do you run this server? <a href="/admin">Open the admin page</a>
      </p>
    </MessagePage>
  );
}
