import { LIMITS } from '@tutti/protocol';
import { useState, type ReactNode } from 'react';
import { Checkbox, TextField } from '../../design/fields.tsx';
import { toast } from '../../design/toast.tsx';
import { Form } from '../layout/form.tsx';
import { useSessionRequest } from './session.ts';

interface NewPasswordProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

/** It has no `maxLength`, which would cut a pasted password short without a word. */
function NewPassword({ label, value, onChange }: NewPasswordProps): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <div>
      <TextField
        label={label}
        type={shown ? 'text' : 'password'}
        autoComplete="new-password"
        hint={`At least ${LIMITS.passwordChars.min} characters.`}
        value={value}
        required
        minLength={LIMITS.passwordChars.min}
        onChange={({ target }) => onChange(target.value)}
      />
      <Checkbox checked={shown} onChange={setShown}>
        Show what I type
      </Checkbox>
    </div>
  );
}

export function CreateAccountForm(): ReactNode {
  const sessionRequest = useSessionRequest();
  const [account, setAccount] = useState({ name: '', email: '', password: '' });
  return (
    <Form
      submitLabel="Create account"
      onSubmit={() => sessionRequest('POST', '/v1/admin/accounts', account)}
    >
      <TextField
        label="Your name"
        autoComplete="name"
        hint="Shown in the audit log."
        value={account.name}
        required
        maxLength={LIMITS.nameChars}
        onChange={({ target }) => setAccount({ ...account, name: target.value })}
      />
      <TextField
        label="Email"
        type="email"
        autoComplete="username"
        value={account.email}
        required
        maxLength={LIMITS.emailChars}
        onChange={({ target }) => setAccount({ ...account, email: target.value })}
      />
      <NewPassword
        label="Password"
        value={account.password}
        onChange={(password) => setAccount({ ...account, password })}
      />
    </Form>
  );
}

interface PasswordFormProps {
  email: string;
  /** A reset link stands in for the current password. */
  isReset?: boolean;
}

export function PasswordForm({ email, isReset = false }: PasswordFormProps): ReactNode {
  const sessionRequest = useSessionRequest();
  const [current, setCurrent] = useState('');
  const [password, setPassword] = useState('');

  async function change(): Promise<void> {
    const currentPassword = isReset ? undefined : current;
    await sessionRequest('PUT', '/v1/admin/password', { currentPassword, password });
    setCurrent('');
    setPassword('');
    toast('Your password is changed.');
  }

  return (
    <Form submitLabel="Change password" onSubmit={change}>
      {/* It tells a password manager which entry to update. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {!isReset && (
        <TextField
          label="Current password"
          type="password"
          autoComplete="current-password"
          value={current}
          required
          onChange={({ target }) => setCurrent(target.value)}
        />
      )}
      <NewPassword label="New password" value={password} onChange={setPassword} />
    </Form>
  );
}
