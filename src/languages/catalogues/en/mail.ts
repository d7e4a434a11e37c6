export const mail = {
  'mail.greeting': 'Hello {name},',
  'mail.detail': '{label}: {value}',
  'mail.time': 'Time',
  'mail.device': 'Device',
  'mail.ipAddress': 'IP address',
  'mail.by': 'Done by',
  'mail.anAdmin': 'An administrator',
  'mail.openAccount': 'Open your account',
  'mail.askForReset': 'Reset your password',
  'mail.notYou': 'If this was not you, reset your password at once and tell the people who run this service.',
  'mail.unexpected': 'If you did not expect this, tell the people who run this service.',
  'mail.removed': 'Removed: {list}.',
  'mail.thePassword': 'the password',
  'mail.passkeys': { one: '{count} passkey', other: '{count} passkeys' },
  'mail.identities': { one: '{count} connected account', other: '{count} connected accounts' },
  'mail.apiKeys': { one: '{count} API key', other: '{count} API keys' },

  'mail.verifyEmail.subject': 'Verify your email address for {appName}',
  'mail.verifyEmail.body': 'Please verify that this address belongs to your {appName} account.',
  'mail.verifyEmail.button': 'Verify my email',
  'mail.verifyEmail.footnote':
    'The link works for 24 hours. If you did not sign up, do not use it: it would vouch for someone else.',

  'mail.confirmEmailChange.subject': 'Verify your new email address for {appName}',
  'mail.confirmEmailChange.body': 'Verify this address, and your {appName} account will move to it.',
  'mail.confirmEmailChange.button': 'Verify my email',
  'mail.confirmEmailChange.footnote':
    'The link works for 24 hours. If you did not ask for this, do not use it.',

  'mail.resetPassword.subject': 'Reset your {appName} password',
  'mail.resetPassword.body': 'Someone asked to reset the password of your {appName} account.',
  'mail.resetPassword.button': 'Choose a new password',
  'mail.resetPassword.footnote':
    'The link works once, for one hour. If you did not ask for it, ignore this mail and nothing changes.',

  'mail.magicLink.subject': 'Sign in to {appName}',
  'mail.magicLink.body': 'Here is your link to sign in to {appName}.',
  'mail.magicLink.button': 'Sign in',
  'mail.magicLink.footnote':
    'The link works once, for ten minutes. If you did not ask for it, ignore this mail.',

  'mail.invitation.subject': 'You are invited to a team on {appName}',
  'mail.invitation.body': '{inviter} invites you to join the team “{teamName}” as {role}.',
  'mail.invitation.someone': 'Someone',
  'mail.invitation.button': 'See the invitation',
  'mail.invitation.footnote': 'The invitation is for this address only, and lasts seven days.',

  'mail.emailChangeRequested.subject': 'A new email address was requested for your {appName} account',
  'mail.emailChangeRequested.body': 'Your account will move to {newEmail} once that address is verified.',
  'mail.emailChangeRequested.footnote':
    'If this was not you, change or reset your password now. That cancels the request.',
  'mail.emailChanged.subject': 'The email address of your {appName} account was changed',
  'mail.emailChanged.body': 'Your account now uses {newEmail}.',
  'mail.emailChanged.none': 'Your account no longer has an email address.',

  'mail.passwordChanged.subject': 'Your {appName} password was changed',
  'mail.passwordChanged.body': 'Your account has a new password, and other devices have been signed out.',
  'mail.passwordChanged.apiKeys': 'Its API keys have been revoked: make new ones for your scripts.',
  'mail.passwordChanged.lookOver':
    'If someone else had got in, also remove any passkey or connected account that you do not know.',

  'mail.passkey.added.subject': 'A passkey was added to your {appName} account',
  'mail.passkey.added.body': 'The passkey “{name}” can now sign in to your account.',
  'mail.passkey.deleted.subject': 'A passkey was removed from your {appName} account',
  'mail.passkey.deleted.body': 'The passkey “{name}” can no longer sign in to your account.',
  'mail.identity.linked.subject': '{provider} was connected to your {appName} account',
  'mail.identity.linked.body': 'A connected account ({provider}) can now sign in to your account.',
  'mail.identity.unlinked.subject': '{provider} was removed from your {appName} account',
  'mail.identity.unlinked.body': 'A connected account ({provider}) was removed from your ways to sign in.',
  'mail.api_key.created.subject': 'An API key was created for your {appName} account',
  'mail.api_key.created.body': 'The API key “{name}” can now act for your account.',

  'mail.two_factor.enabled.subject': 'Two-step verification was turned on for your {appName} account',
  'mail.two_factor.enabled.body':
    'Signing in now asks for a code from the authenticator app that was just set up. Any earlier app or recovery code no longer works.',
  'mail.two_factor.disabled.subject': 'Two-step verification was turned off for your {appName} account',
  'mail.two_factor.disabled.body': 'Signing in no longer asks for a code.',
  'mail.two_factor.recovery_codes_replaced.subject':
    'The recovery codes of your {appName} account were replaced',
  'mail.two_factor.recovery_codes_replaced.body':
    'Your account has new recovery codes. The old ones no longer work.',
  'mail.recoveryCodeUsed.subject': 'A recovery code was used for your {appName} account',
  'mail.recoveryCodeUsed.body': 'A recovery code was used in place of a code from your authenticator app.',
  'mail.recoveryCodeUsed.left': {
    one: 'You have {count} recovery code left.',
    other: 'You have {count} recovery codes left.',
  },
  'mail.recoveryCodeUsed.noneLeft': 'You have no recovery codes left. Get new ones in your account now.',

  'mail.accountClaimed.subject': 'Earlier ways to sign in to your {appName} account were removed',
  'mail.accountClaimed.body':
    'You have just shown that this address is yours. Until now it was not verified, so someone else could have set up the account. To be safe, its earlier ways to sign in no longer work.',
  'mail.accountClaimed.next': 'You can set a new password in your account.',
  'mail.accountDeleted.subject': 'Your {appName} account was deleted',
  'mail.accountDeleted.body':
    'Your {appName} account was deleted, and every device has been signed out. This cannot be undone.',
  'mail.place': 'Place',
  'mail.unfamiliarSignIn.subject': 'An unfamiliar sign-in to your {appName} account',
  'mail.unfamiliarSignIn.body':
    'Someone has signed in to your account in a way that we have not seen before.',
  'mail.unfamiliarSignIn.footnote': 'If it was you, there is nothing to do. The link works for seven days.',
  'mail.signInCode.subject': 'Your {appName} sign-in code',
  'mail.signInCode.body':
    'Enter this code to finish signing in. It works for five minutes. Give it to nobody.',
  'mail.signInCode.footnote': 'If this is not you, someone knows your password. Reset it at once.',
} as const;
