export interface Tab {
  query: string;
  variables?: string;
  headers?: string;
}

const ACCOUNT = { email: 'ada@example.com', password: 'Quiet-harbour-lamp-62' };

const json = (value: object): string => JSON.stringify(value, null, 2);

/** The tabs that the playground opens with, in the order in which to run them. */
export const TOUR: Tab[] = [
  {
    query: `# Welcome. Run these tabs in order, with the play button
# or Ctrl+Enter.
#
# This one makes an account from the variables below,
# and signs in. The playground takes up the access token
# and sends it from then on, unless you type an
# Authorization header of your own.
mutation Register($input: RegisterInput!) {
  register(input: $input) {
    accessToken
    refreshToken
    expiresIn
    user {
      id
      email
    }
  }
}
`,
    variables: json({ input: { ...ACCOUNT, name: 'Ada' } }),
  },
  {
    query: `# Who you are, and the team that you act in. Run it
# after any step.
query Me {
  me {
    id
    email
    name
    twoFactorEnabled
  }
  session {
    twoFactorVerified
    teamRole
    team {
      name
    }
  }
}
`,
  },
  {
    query: `# Shows a QR code. Scan it with the authenticator app on
# your phone. It needs a sign-in from the last ten
# minutes: if refused, run Login.
mutation Enable2FA {
  enable2FA {
    secret
    otpauthUrl
    qrCode
  }
}
`,
  },
  {
    query: `# Type the app's six digits as "code" in the variables
# below. Keep the recovery codes: they are shown only
# this once.
mutation Confirm2FA($code: String!) {
  confirm2FA(code: $code) {
    recoveryCodes
  }
}
`,
    variables: json({ code: '' }),
  },
  {
    query: `# Founds a team, with you as its OWNER.
mutation CreateTeam($name: String!) {
  createTeam(name: $name) {
    id
    name
  }
}
`,
    variables: json({ name: 'Analytical Engines' }),
  },
  {
    query: `# Makes this session act in the team, with a new access
# token. The playground fills in {{teamId}} from the
# answer of CreateTeam.
mutation SwitchTeam($teamId: ID) {
  switchTeam(teamId: $teamId) {
    accessToken
    session {
      teamRole
      team {
        name
      }
    }
  }
}
`,
    variables: json({ teamId: '{{teamId}}' }),
  },
  {
    query: `# Access tokens expire. This spends the refresh token
# for a new pair. The playground fills in
# {{refreshToken}} with the newest one.
mutation Refresh($refreshToken: String) {
  refresh(refreshToken: $refreshToken) {
    accessToken
    refreshToken
    expiresIn
  }
}
`,
    variables: json({ refreshToken: '{{refreshToken}}' }),
  },
  {
    query: `# Signs in again, as another device would. Use the email
# and password that you registered with. With 2FA on,
# the answer is a challenge: go on to Verify2FA.
mutation Login($input: LoginInput!) {
  login(input: $input) {
    ... on AuthPayload {
      accessToken
      refreshToken
    }
    ... on TwoFactorChallenge {
      challengeToken
    }
  }
}
`,
    variables: json({ input: ACCOUNT }),
  },
  {
    query: `# Type the app's six digits, or a recovery code, as
# "code" below. A code works once: if you have just used
# this one, wait for the next.
mutation Verify2FA($challengeToken: String!, $code: String!) {
  verify2FA(challengeToken: $challengeToken, code: $code) {
    accessToken
    refreshToken
    session {
      twoFactorVerified
      team {
        name
      }
    }
  }
}
`,
    variables: json({ challengeToken: '{{challengeToken}}', code: '' }),
  },
  {
    query: `# By default a user has one session, so signing in again
# ended the first. This tab sends the first one's token
# (see Headers below), and hears SESSION_REPLACED.
#
# Or sign in from another browser, then run Me in this
# one.
query Displaced {
  me {
    email
  }
}
`,
    headers: json({ Authorization: 'Bearer {{previousAccessToken}}' }),
  },
  {
    query: `# Waits on a WebSocket until this session ends. Run it,
# stay on this tab, and sign in from another browser.
subscription SessionEnded {
  sessionEnded {
    code
  }
}
`,
  },
];
